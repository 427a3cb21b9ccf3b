// These take the place of the library's own, so that the linker leaves out mecl and mtl. The page loads the full module
// for a workspace that has either.
#include "api/sessions.h"
#include "kiln/combos.h"
#include "kiln/convert.h"
#include "kiln/dodge.h"
#include "kiln/moves.h"
#include "lang/mnu/language.h"
#include "lang/rdef/language.h"
#include "lang/tpt2/language.h"

namespace kiln {
namespace {

constexpr const Language* lightLanguages[] = {&rdef::language, &mnu::language, &tpt2::language};

Result refusal(std::string_view tool) {
    Result result;
    result.diagnostics.push_back(diagnosticOf(say::notOffered, {}, tool, "this workspace"));
    return result;
}

} // namespace

constinit const std::span<const Language* const> languages = lightLanguages;

MoveTable measureMoves(std::string_view, const std::vector<std::string>&, const FileSystem&, const Options&) {
    return {refusal("moves"), {}};
}

ComboReport findCombos(std::string_view, const std::vector<std::string>&, const FileSystem&, const Options&,
                       const Workers&) {
    return {refusal("combos"), {}, {}, {}};
}

DodgeReport findDodge(std::string_view, const std::vector<std::string>&, const FileSystem&, const Options&,
                      const Workers&) {
    return {refusal("dodge"), {}};
}

Result convert(const std::string&, StateLanguage, const FileSystem&, const Options&) { return refusal("convert"); }

std::vector<Refactoring> stateConversions(const std::string&, const std::string&, size_t, const FileSystem&,
                                          const Options&) {
    return {};
}

} // namespace kiln
