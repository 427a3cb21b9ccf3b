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

bool isLaterConstant(std::string_view name) {
    return isListed(name,
                    "data.volume movement.down.gethit.offset. size.attack.depth. size.attack.dist. size.depth. "
                    "size.proj.attack.dist. size.pushfactor size.weight velocity.walk.up. velocity.walk.down. "
                    "velocity.run.up. velocity.run.down. velocity.jump.up. velocity.jump.down. velocity.runjump.up. "
                    "velocity.runjump.down. velocity.airjump.up. velocity.airjump.down.");
}

} // namespace kiln::mtl
