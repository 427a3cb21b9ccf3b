#include "lang/mecl/codegen/thecl_emitter.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/syntax/thecl_ranks.h"
#include "support/left_chain.h"

namespace kiln::mecl {

Parameter TheclEmitter::resultVariable(char type) const {
    return Parameter::reference(tables_.game().value(type == 'f' ? "F3" : "I3")->number, type == 'f');
}

void TheclEmitter::emit(Meaning meaning, Span span, std::span<const Parameter> parameters) {
    if (!recording_) return out_.emit(meaning, span, parameters);
    add({Recorded::Kind::instruction, span, out_.opcodeFor(meaning, span), parameters});
}

void TheclEmitter::store(const Parameter& variable, Span span) {
    emit(variable.kind == 'f' ? op::popFloat : op::popInt, span, {&variable, 1});
}

void TheclEmitter::push(const Term& term) {
    const Parameter& parameter = term.parameter;
    switch (term.kind) {
    case Term::Kind::decrement: noteAssignment(parameter); return emit(op::decrement, term.span, {&parameter, 1});
    case Term::Kind::operation: return pushChain(term);
    case Term::Kind::choice: return pushChoice(term);
    case Term::Kind::conditional: return pushConditional(term);
    case Term::Kind::call:
        if (!call(op::call, parameter.text, term.span, term.first, true, true)) {
            const TheclSubs::Sub* sub = subs_.find(parameter.text);
            push({.parameter = resultVariable(sub ? sub->result : 'i'), .span = term.span});
        }
        return;
    default: return emit(parameter.kind == 'f' ? op::pushFloat : op::pushInt, term.span, {&parameter, 1});
    }
}

void TheclEmitter::pushChain(const Term& last) {
    const LeftChain links(last,
                          [](const Term& term) { return term.kind == Term::Kind::operation ? term.first : nullptr; });
    push(links.first());
    for (const Term* link : links) {
        if (const Term* right = link->first->next) push(*right);
        emit(link->meaning, link->span);
    }
}

void TheclEmitter::pushChoice(const Term& choice) {
    const Game& game = tables_.game();
    const uint8_t outer = out_.difficulties;
    size_t level = 0;
    for (const Term& branch : choice.operands()) {
        if (level > theclLevelCount(game))
            session_.fail(say::theclRefuses, branch.span, "a further value", "after the last difficulty's");
        out_.difficulties = outer & theclChoiceMask(game, level++, !branch.next);
        if (out_.difficulties != theclNoDifficulty(game)) push(branch);
    }
    out_.difficulties = outer;
}

void TheclEmitter::pushConditional(const Term& conditional) {
    const Term& test = *conditional.first;
    const Label otherwise = newLabel();
    const Label done = newLabel();
    push(test);
    jump(op::jumpIfZero, otherwise, conditional.span);
    push(*test.next);
    jump(op::jump, done, conditional.span);
    place(otherwise);
    push(*test.next->next);
    place(done);
}

/// `count` includes this one.
Parameter TheclEmitter::onStack(size_t count, char type) const {
    return Parameter::reference(tables_.game().countsStackReferences() ? -static_cast<int32_t>(count) : -1,
                                type == 'f');
}

/// thecl stores what it is given, whatever the signature says.
void TheclEmitter::fitToSignature(const Node& call, std::string_view letters, std::span<Parameter> parameters,
                                  const Term* arguments) {
    const bool isOpen = !letters.empty() && isOpenEnded(letters.back());
    const size_t fixed = letters.size() - (isOpen ? 1 : 0);
    if (isOpen ? parameters.size() < fixed : parameters.size() != fixed)
        session_.report(say::theclQuirk, call.span,
                        formatted("'{}' takes {}, not {}", call.text, counted(fixed, "argument"), parameters.size()));
    for (size_t index = 0; index < (isOpen ? parameters.size() : std::min(fixed, parameters.size()));
         ++index, arguments = arguments->next) {
        Parameter& parameter = parameters[index];
        const char letter = letters[std::min(index, fixed)];
        if (letter == parameter.kind || letter == '?') continue;
        if (isText(letter) != parameter.isString())
            session_.fail(say::typeMismatch, arguments->span, "this argument", isText(letter) ? "a string" : "a number",
                          theclTypeName(parameter.kind));
        if (letter == 'n') subs_.noteMention(parameter.text, arguments->span);
        if (isTagged(letter)) {
            parameter.wanted = parameter.wanted != 0 ? parameter.wanted : parameter.kind;
            parameter.isWide = letter == '#';
            continue;
        }
        if (!isText(letter))
            session_.report(
                say::theclQuirk, arguments->span,
                formatted("this argument must be {}; its bits are stored as they are", theclTypeName(letter)));
        if (parameter.wanted != 0) continue;
        parameter.kind = letter;
        parameter.value.isFloat = letter == 'f';
    }
}

void TheclEmitter::instruction(uint16_t opcode, const Node& call, const Term* arguments) {
    ShortList<Parameter, 16> parameters;
    ShortList<const Term*> pushed;
    for (const Term& argument : Chain(arguments)) {
        Parameter& parameter = parameters.push_back(argument.parameter);
        const bool isTag = argument.kind == Term::Kind::tagged;
        if (argument.kind == Term::Kind::decrement && argument.isDirect()) warnOfLostDecrement(argument);
        if (isTag ? !argument.first : argument.isDirect()) continue;
        const Term* value = pushed.push_back(isTag ? argument.first : &argument);
        if (isTag)
            parameter.value = onStack(pushed.size(), value->type).value;
        else
            parameter = onStack(pushed.size(), value->type);
    }
    Signatures forms;
    tables_.addFormsOf(opcode, forms);
    if (forms.size() == 1)
        fitToSignature(call, forms[0]->parameters, {parameters.data(), parameters.size()}, arguments);
    if (forms.empty())
        session_.report(say::foreignInstruction, call.span,
                        formatted("instruction {} is not one of {}", opcode, tables_.game().name));
    for (size_t index = pushed.size(); index-- > 0;) push(*pushed[index]);
    add({Recorded::Kind::instruction, call.whole(), opcode, parameters.all()});
}

void TheclEmitter::warnOfLostDecrement(const Term& argument) {
    session_.report(say::theclQuirk, argument.span, "as a whole argument, a variable with '--' is not decremented");
}

void TheclEmitter::callSub(const Node& node, const Term* arguments) {
    Meaning meaning = op::call;
    if (node.call == CallKind::thread) meaning = op::thread;
    if (node.call == CallKind::threadWithId) meaning = op::threadWithId;
    call(meaning, node.text, node.span, arguments, node.call == CallKind::ofSub || meaning != op::call, false);
}

Parameter TheclEmitter::threadId(const Term& id) {
    if (id.type != 'i') session_.fail(say::typeMismatch, id.span, "a thread's id", "int", theclTypeName(id.type));
    if (id.kind != Term::Kind::value && id.kind != Term::Kind::decrement) {
        push(id);
        return onStack(1, 'i');
    }
    if (id.parameter.isReference)
        session_.report(say::theclQuirk, id.span,
                        "the id is this variable's number, not its value; adding 0 gives the value");
    return Parameter::of({false, id.parameter.value.bits});
}

bool TheclEmitter::call(Meaning meaning, std::string_view name, Span span, const Term* arguments, bool isMarked,
                        bool wantsResult) {
    const InlineSub* inlined = inlines_.find(name);
    if (recording_ && name == recordedName_)
        session_.fail(say::theclRefuses, span, "a call of itself", "in an inline sub");
    if (inlined && meaning != op::call) session_.fail(say::theclRefuses, span, "'async'", "for an inline sub");
    ShortList<Parameter, 16> parameters;
    parameters.push_back({.kind = 's', .text = name});
    size_t depth = 0;
    if (meaning == op::threadWithId) {
        depth += parameters.push_back(threadId(*arguments)).isReference ? 1 : 0;
        arguments = arguments->next;
    }
    ShortList<const Term*> pushed;
    std::string types;
    for (const Term& argument : Chain(arguments)) {
        if (argument.type == 's' || argument.kind == Term::Kind::tagged)
            session_.fail(say::typeMismatch, argument.span, "a sub's argument", "a number",
                          argument.type == 's' ? "a string" : "tagged");
        if (argument.kind == Term::Kind::decrement && argument.isDirect()) warnOfLostDecrement(argument);
        const bool isHeld = argument.kind == Term::Kind::value || argument.isDirect();
        if (!isHeld) pushed.push_back(&argument);
        parameters.push_back(isHeld ? argument.parameter : onStack(depth + pushed.size(), argument.type)).wanted =
            argument.type;
        types += argument.type;
    }
    if (inlined) {
        subs_.noteMention(name, span);
        expand(*inlined, name, span, arguments, wantsResult);
        return true;
    }
    if (depth > 0 && !pushed.empty())
        session_.report(say::theclQuirk, span,
                        "with a computed id and computed arguments, the thread gets them in the wrong order");
    subs_.noteCall(name, span, types, isMarked);
    for (size_t index = pushed.size(); index-- > 0;) push(*pushed[index]);
    emit(meaning, span, parameters.all());
    return false;
}

} // namespace kiln::mecl
