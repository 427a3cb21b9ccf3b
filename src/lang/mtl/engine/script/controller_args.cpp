#include "lang/mtl/engine/script/controller_args.h"

namespace kiln::mtl::engine {

ControllerArgs::ControllerArgs(Match& match, const ControllerCode& controller)
    : subject(match.self), match_(match), controller_(controller) {
    match.values.assign(controller.arguments.size(), std::nullopt);
    // MUGEN works out all before it acts.
    if (match.isMugen() && &controller != &match.running->head)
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
    if (std::exchange(isFinished_, true) || !(controller_.hasEffects || match_.tracesControllers)) return;
    for (const ArgumentCode& argument : controller_.arguments)
        if (argument.hasEffect || match_.tracesControllers) valueOf(argument);
    if (match_.tracesControllers && &controller_ != &match_.running->head)
        match_.observer.performed(controller_, match_.values);
}

} // namespace kiln::mtl::engine
