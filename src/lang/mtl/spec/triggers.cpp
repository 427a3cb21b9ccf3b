#include "lang/mtl/spec/triggers.h"

#include "support/names.h"

namespace kiln::mtl {
namespace {

constexpr FixedTable<TriggerSpec, std::size(tables::triggers), LetterCase::ignored> triggerTable(tables::triggers);
constexpr FixedTable<RedirectSpec, std::size(redirectSpecs), LetterCase::ignored> redirectTable(redirectSpecs);

} // namespace

const TriggerSpec* findTrigger(std::string_view name) { return triggerTable.find(name); }
const RedirectSpec* findRedirect(std::string_view name) { return redirectTable.find(name); }

bool isMugenTrigger(std::string_view name) {
    const TriggerSpec* spec = findTrigger(name);
    return spec && !spec->mugen.empty();
}

bool isIkemenOnlyTrigger(std::string_view name) {
    const TriggerSpec* spec = findTrigger(name);
    return spec && spec->origin() != Origin::Mugen;
}

} // namespace kiln::mtl
