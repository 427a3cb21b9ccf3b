#include "lang/mecl/catalogue.h"
#include "lang/mecl/codegen/thecl_emitter.h"
#include "lang/mecl/syntax/thecl_ranks.h"

// The half of `TheclEmitter` that records and plays back inline subs.
namespace kiln::mecl {
namespace {

constexpr Limit inlinedSteps{"inlining", 2'000'000, "instructions"};

} // namespace

void TheclEmitter::beginInline(const Statement& sub) {
    recording_ = InlineSub{{}, {}};
    recordedName_ = sub.name;
    for (const Node& parameter : Chain(sub.value)) recording_->types += parameter.type;
    recording_->isAssigned.resize(recording_->types.size());
    inlineEnd_ = newLabel();
}

void TheclEmitter::finishInline(std::string_view name) {
    std::vector<Recorded>& steps = recording_->steps;
    const auto last = std::find_if(steps.rbegin(), steps.rend(),
                                   [](const Recorded& step) { return step.kind != Recorded::Kind::label; });
    if (last != steps.rend() && last->kind == Recorded::Kind::jump && last->label == inlineEnd_)
        steps.erase(std::next(last).base());
    place(inlineEnd_);
    recording_->frame = frame_;
    recording_->duration = out_.time;
    inlines_[name] = *std::exchange(recording_, std::nullopt);
}

void TheclEmitter::noteAssignment(const Parameter& variable) {
    const auto slot = static_cast<size_t>(variable.value.asInt()) / 4;
    if (recording_ && variable.isLocal() && slot < recording_->isAssigned.size()) recording_->isAssigned[slot] = true;
}

Label TheclEmitter::newLabel() { return recording_ ? static_cast<Label>(recording_->labelCount++) : out_.newLabel(); }

void TheclEmitter::place(Label label) { add({.kind = Recorded::Kind::label, .label = label}); }

void TheclEmitter::jump(Meaning meaning, Label label, Span span, std::optional<int32_t> newTime) {
    add({Recorded::Kind::jump, span, out_.opcodeFor(meaning, span), {}, label, newTime});
}

void TheclEmitter::pushResult(const Term& term) {
    const bool outer = std::exchange(isInResult_, true);
    const AtExit restore([&] { isInResult_ = outer; });
    push(term);
}

void TheclEmitter::add(Recorded step) {
    if (recording_) {
        step.parameters = session_.keepAll(step.parameters);
        step.time = out_.time;
        step.difficulties = out_.difficulties;
        step.isResult = isInResult_;
        recording_->steps.push_back(step);
    } else if (step.kind == Recorded::Kind::instruction) {
        out_.emitOpcode(step.opcode, step.span, step.parameters);
    } else if (step.kind == Recorded::Kind::jump) {
        out_.jump(tables_.meaningOf(step.opcode), step.label, step.span, step.newTime);
    } else {
        out_.place(step.label);
    }
}

void TheclEmitter::expand(const InlineSub& sub, std::string_view name, Span span, const Term* arguments,
                          bool wantsResult) {
    size_t count = 0;
    for (const Term& argument : Chain(arguments)) {
        if (count < sub.types.size() && argument.type != sub.types[count])
            session_.fail(say::typeMismatch, argument.span, "this argument", theclTypeName(sub.types[count]),
                          theclTypeName(argument.type));
        ++count;
    }
    if (count != sub.types.size()) session_.fail(say::argumentCount, span, name, sub.types.size(), count);

    // These stand for the inline sub's slots. An argument gets a slot of its own, unless it is a constant or a local
    // and is only read.
    std::vector<Parameter> slots;
    const auto addSlot = [&](char type) {
        const size_t variable = frame_.add();
        slots.push_back(Parameter::reference(frame_.variables[variable].offset, type == 'f'));
    };
    for (const Term& argument : Chain(arguments)) {
        const Parameter& given = argument.parameter;
        if (argument.isDirect() && !sub.isAssigned[slots.size()] && (!given.isReference || given.isLocal())) {
            slots.push_back(given);
            continue;
        }
        addSlot(argument.type);
        push(argument.isDirect() ? Term{.parameter = given, .span = argument.span} : argument);
        store(slots.back(), argument.span);
    }
    const size_t firstLocal = frame_.variables.size();
    while (slots.size() < static_cast<size_t>(sub.frame.size()) / 4) addSlot('i');
    playBack(sub, slots, span, wantsResult);
    for (size_t index = count; index < slots.size(); ++index)
        if (sub.frame.variables[index].isReleased) frame_.release(firstLocal + index - count);
}

void TheclEmitter::playBack(const InlineSub& sub, std::span<const Parameter> slots, Span span, bool wantsResult) {
    playedSteps_ += sub.steps.size() + slots.size() + static_cast<size_t>(sub.labelCount);
    session_.enforce(inlinedSteps, playedSteps_, span);
    // thecl leaves the slot at offset 0 where it is, unless it is a parameter's.
    if (sub.types.empty() && !slots.empty() && slots[0].value.bits != 0)
        session_.report(say::theclQuirk, span,
                        "this inline sub has no parameter, so its first variable overwrites its caller's first");
    std::vector<Label> labels(static_cast<size_t>(sub.labelCount));
    std::generate(labels.begin(), labels.end(), [&] { return newLabel(); });
    const int32_t start = out_.time;
    const uint8_t outer = out_.difficulties;
    std::vector<Parameter> parameters;
    for (Recorded step : sub.steps) {
        out_.time = applyInt32('+', start, step.time);
        out_.difficulties = step.difficulties & outer;
        if (step.kind != Recorded::Kind::label &&
            ((step.isResult && !wantsResult) || out_.difficulties == theclNoDifficulty(tables_.game())))
            continue;
        parameters.assign(step.parameters.begin(), step.parameters.end());
        for (Parameter& parameter : parameters) {
            const auto slot = static_cast<size_t>(parameter.value.asInt()) / 4;
            if (!parameter.isLocal() || slot >= slots.size()) continue;
            if (slot >= sub.types.size()) {
                if (slot > 0) parameter.value = slots[slot].value.as(parameter.value.isFloat);
            } else if (parameter.wanted == 0) {
                parameter = slots[slot];
            } else {
                parameter.isReference = slots[slot].isReference;
                parameter.value.bits = slots[slot].value.bits;
            }
        }
        step.parameters = parameters;
        if (step.kind != Recorded::Kind::instruction) step.label = labels[static_cast<size_t>(step.label)];
        if (step.newTime) step.newTime = applyInt32('+', start, *step.newTime);
        add(step);
    }
    out_.time = applyInt32('+', start, sub.duration);
    out_.difficulties = outer;
}

} // namespace kiln::mecl
