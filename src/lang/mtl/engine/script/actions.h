#pragma once

#include "lang/mtl/engine/script/controller_args.h"

/// What each controller does. One that is in none of these tables changes only what is seen or heard.
namespace kiln::mtl::engine {

struct ActionRow {
    std::string_view name;
    Action action;
};

/// Makes a row of a function of the play, the entity at work and its values, which never leaves the state.
template <class Perform> constexpr ActionRow action(std::string_view name, Perform) {
    return {name, [](Match& match, ControllerArgs& args) {
                Perform{}(match, *args.subject, args);
                return Flow::goOn;
            }};
}

std::span<const ActionRow> stateActions();
std::span<const ActionRow> variableActions();
std::span<const ActionRow> bodyActions();
std::span<const ActionRow> attackActions();
std::span<const ActionRow> targetActions();
std::span<const ActionRow> spawnActions();
std::span<const ActionRow> mapActions();
std::span<const ActionRow> ikemenActions();

/// Reads what HitDef, ReversalDef and Projectile share. `scale` is of the units that its defaults are in.
HitDef readHitDef(Match& match, ControllerArgs& args, float scale);

/// Sets only what is given, as Ikemen's ModifyHitDef does.
void modifyHitDef(ControllerArgs& args, HitDef& hit);

/// `var(3) = x` is loaded as this parameter, with the bank and the slot, and `value`.
inline constexpr char variableParameter[] = "variable";

} // namespace kiln::mtl::engine
