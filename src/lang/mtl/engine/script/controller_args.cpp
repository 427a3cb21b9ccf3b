#include "lang/mtl/engine/script/controller_args.h"

namespace kiln::mtl::engine {

ControllerArgs::ControllerArgs(Match& match, const ControllerCode& controller)
    : subject(match.self), match_(match), controller_(controller) {
    match.values.assign(controller.arguments.size(), std::nullopt);
    if (match.rules.evaluatesArgumentsFirst && &controller != &match.running->head)
        for (const ArgumentCode& argument : controller.arguments) valueOf(argument);
}

const ArgumentCode* ControllerArgs::find(uint32_t key) const {
    for (const ArgumentCode& argument : controller_.arguments)
        if (argument.key == key) return &argument;
    return nullptr;
}

Scalar ControllerArgs::valueOf(const ArgumentCode& argument) {
    std::optional<Scalar>& known = match_.values[static_cast<size_t>(&argument - controller_.arguments.data())];
    if (!known) known = evaluate(*argument.value, match_);
    return *known;
}

std::optional<Scalar> ControllerArgs::value(ParameterName name, uint32_t position) {
    const ArgumentCode* argument = find(name.hash + position);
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
