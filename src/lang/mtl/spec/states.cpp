#include "lang/mtl/spec/states.h"

#include "support/names.h"

namespace kiln::mtl {
namespace {

constexpr CommonState commonRows[] = {
#include "lang/mtl/spec/common_states.inc"
};
constexpr FixedTable<CommonState, std::size(commonRows), LetterCase::ignored> commonTable(commonRows);

} // namespace

std::span<const CommonState> commonStates() { return commonRows; }
const CommonState* findCommonState(std::string_view name) { return commonTable.find(name); }

} // namespace kiln::mtl
