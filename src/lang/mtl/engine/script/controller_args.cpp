#include "lang/mtl/engine/script/controller_args.h"

namespace kiln::mtl::engine {

ControllerArgs::ControllerArgs(Match& match, const ControllerCode& controller)
    : match_(match), controller_(controller) {
    match.values.assign(controller.arguments.size(), std::nullopt);
    if (match.rules.evaluatesArgumentsFirst && &controller != &match.running->head)
        for (const ArgumentCode& argument : controller.arguments) valueOf(argument);
}

const ArgumentCode* ControllerArgs::find(ParameterId name, uint32_t position) const {
    for (const ArgumentCode& argument : controller_.arguments)
        if (argument.parameter == name && argument.position == position) return &argument;
    return nullptr;
}

Scalar ControllerArgs::valueOf(const ArgumentCode& argument) {
    std::optional<Scalar>& known = match_.values[static_cast<size_t>(&argument - controller_.arguments.data())];
    if (!known) known = evaluate(*argument.value, match_);
    return *known;
}

std::optional<Scalar> ControllerArgs::value(ParameterId name, uint32_t position) {
    const ArgumentCode* argument = find(name, position);
    return argument ? std::optional(valueOf(*argument)) : std::nullopt;
}

void ControllerArgs::finish() {
    if (std::exchange(isFinished_, true) || !(controller_.hasEffects || match_.observer.tracesControllers)) return;
    for (const ArgumentCode& argument : controller_.arguments)
        if (argument.hasEffect || match_.observer.tracesControllers) valueOf(argument);
    if (match_.observer.tracesControllers && &controller_ != &match_.running->head)
        match_.observer.performed(match_, controller_);
}

} // namespace kiln::mtl::engine
