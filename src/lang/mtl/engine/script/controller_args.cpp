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
    if (known) return *known;
    // An earlier value that assigns or draws a number goes first, whether the action needs it or not.
    for (const uint32_t index : controller_.effects) {
        const ArgumentCode& earlier = controller_.arguments[index];
        if (earlier.rank >= argument.rank) break;
        if (!match_.values[index]) match_.values[index] = evaluate(*earlier.value, match_);
    }
    known = evaluateUsuallyLiteral(*argument.value, match_);
    return *known;
}

std::optional<Scalar> ControllerArgs::value(ParameterId name, uint32_t position) {
    const ArgumentCode* argument = find(name, position);
    return argument ? std::optional(valueOf(*argument)) : std::nullopt;
}

bool ControllerArgs::read(ParameterId name, AnimId& anim) {
    const ArgumentCode* argument = find(name);
    if (argument) anim = {valueOf(*argument).integer(), argument->source};
    return argument != nullptr;
}

std::optional<float> ControllerArgs::length(ParameterId name, uint32_t position) {
    const std::optional<Scalar> given = value(name, position);
    return given ? std::optional(given->real() * lengthScale) : std::nullopt;
}

bool ControllerArgs::readLengths(ParameterId name, Vector& vector) {
    if (!has(name)) return false;
    for (const Axis axis : allAxes) vector[axis] = length(name, axis).value_or(vector[axis]);
    return true;
}

void ControllerArgs::skip(ParameterId name) {
    for (size_t index = 0; index < controller_.arguments.size(); ++index)
        if (controller_.arguments[index].parameter == name) match_.values[index] = Scalar();
}

void ControllerArgs::finish() {
    if (std::exchange(isFinished_, true)) return;
    for (const uint32_t index : controller_.effects) valueOf(controller_.arguments[index]);
    if (match_.observer.tracesControllers)
        for (const ArgumentCode& argument : controller_.arguments) valueOf(argument);
    if (match_.observer.tracesControllers && &controller_ != &match_.running->head)
        match_.observer.performed(match_, controller_);
}

} // namespace kiln::mtl::engine
