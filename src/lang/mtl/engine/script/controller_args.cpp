#include "lang/mtl/engine/script/controller_args.h"

namespace kiln::mtl::play {

Given::Given(Play& play, const Controller& controller) : doer(play.self), play_(play), controller_(controller) {
    play.values.assign(controller.arguments.size(), std::nullopt);
    // MUGEN works out all before it acts.
    if (play.isMugen() && &controller != &play.running->head)
        for (const Argument& argument : controller.arguments) valueOf(argument);
}

const Argument* Given::find(uint32_t key) const {
    for (const Argument& argument : controller_.arguments)
        if (argument.key == key) return &argument;
    return nullptr;
}

Scalar Given::valueOf(const Argument& argument) {
    std::optional<Scalar>& known = play_.values[static_cast<size_t>(&argument - controller_.arguments.data())];
    if (!known) known = evaluate(*argument.value, play_);
    return *known;
}

std::optional<Scalar> Given::value(ParameterName name, uint32_t position) {
    const Argument* argument = find(name.hash + position);
    return argument ? std::optional(valueOf(*argument)) : std::nullopt;
}

void Given::finish() {
    if (std::exchange(isFinished_, true) || !(controller_.hasEffects || play_.tracesControllers)) return;
    for (const Argument& argument : controller_.arguments)
        if (argument.hasEffect || play_.tracesControllers) valueOf(argument);
    if (play_.tracesControllers && &controller_ != &play_.running->head)
        play_.host.performed(controller_, play_.values);
}

} // namespace kiln::mtl::play
