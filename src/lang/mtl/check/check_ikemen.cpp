#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"
#include "lang/mtl/spec/keywords.h"
#include "support/searching.h"

// Ikemen's own triggers, and where it is stricter or more lenient than MUGEN.
namespace kiln::mtl {

ExprPtr Checker::ikemenArgument(const Syntax& node, ValueType type, const Context& context) {
    if (type == ValueType::Word && node.kind == SyntaxKind::member)
        return build_.word(session_.keep(formatted("{} {}", node[0].text, node.text)), types_.string);
    if (type == ValueType::Word || type == ValueType::Name)
        return build_.word(session_.sources.text(node.span), types_.string);
    if (isKeywordType(type)) return keyword(node.text, types_.of(type), node.span, context);
    return passToEngine(check(node, context), types_.of(type), node.span, "this argument");
}

ExprPtr Checker::callIkemen(const Syntax& node, const Context& context) {
    if (!node.trigger || node.trigger->ikemen.empty()) return nullptr;
    const TriggerSpec& trigger = *node.trigger;
    if (program_.isMtl() && trigger.origin() > Origin::Ikemen) return nullptr;
    if (trigger.ikemen[0].result == ValueType::Vector)
        session_.fail(say::expected, node.span, formatted("'{}' and an axis", node.text), formatted("'{}'", node.text));
    const Signature* signature = ikemenSignatureOf(node);
    if (!signature) failNoSignature(node);
    const std::string_view written = session_.sources.text(node.span);
    program_.noteIkemens(node.span, trigger.mugen.empty() ? formatted("the trigger '{}'", trigger.name)
                                                          : formatted("'{}'", written));
    // The comparison with it was not read as one.
    if (signature->result == ValueType::String && !program_.grammar().knowsIkemen) throw Abandoned{};
    program_.noteOrigin(node.span, trigger.name, trigger.origin(), signature->successor);
    if (trigger.id == TriggerId::HitByAttr) {
        const std::string_view letters = session_.sources.text(node[0].span.through(node.operands.back()->span));
        const ExprPtr attributes = build_.word(letters, types_.string, codeOfAttributes(letters, false).value_or(0));
        return build_.trigger(trigger.id, types_.of(signature->result), {&attributes, 1}, context.player, node.text);
    }
    const bool isPure = trigger.has(Mathematical);
    ShortList<ExprPtr> values;
    for (const ValueType type : signature->parameters)
        values.push_back(ikemenArgument(node[values.size()], type, isPure ? context : context.outside()));
    if (trigger.id == TriggerId::Const && signature->parameters[0] == ValueType::Name && !isSwitchedOff &&
        unknown != Unknown::ignore)
        program_.character.mentions.constants.push_back({node[0].text, node[0].span, state});
    asksExistence = asksExistence || trigger.id == TriggerId::SelfStateNoExist;
    return build_.trigger(trigger.id, types_.of(signature->result), values.all(), isPure ? nullptr : context.player,
                          node.text);
}

void Checker::failNoSignature(const Syntax& node) {
    requireCount(node, node.trigger->ikemen[0].parameters.size());
    const Syntax& word = *node.operands.back();
    Speller speller(word.text);
    for (const Signature& each : node.trigger->ikemen) speller.offerAll(split(each.words, ' '));
    session_.reportUnknown(formatted("argument of {}", node.trigger->name), word.span, speller).abandon();
}

/// It has the type of whatever was last assigned to it.
ExprPtr Checker::scriptLocal(const Syntax& node) {
    const std::string_view name = node.text;
    if (!state) session_.reportUnknown("local", node.span, Speller(name)).abandon();
    const zss::Routine& routine = *state->script;
    const zss::Name* local = name == "_" ? nullptr : routine.findLocal(name);
    if (!local || local->span.begin > node.span.begin) {
        Speller speller(name);
        for (const zss::Name& each : routine.locals)
            if (each.span.begin < node.span.begin) speller.offer(each.text);
        session_.reportUnknown("local", node.span.part(1, name.size()), speller).abandon();
    }
    session_.noteUse(node.span.part(1, name.size()), local->text, local->span);
    return build_.make({.kind = ExprKind::local,
                        .type = &types_.pending,
                        .number = static_cast<double>(local - routine.locals.data())});
}

/// Ikemen wants a plain number in some places where MUGEN's manual allows an expression.
void Checker::checkAsIkemen(const Syntax& irregular) {
    const std::string_view name = irregular.text.substr(0, skipWhile(irregular.text, 0, isLetter));
    const Syntax* first = irregular.operands[0];
    const bool isProjectiles = irregular.trigger->has(ProjectileEvent);
    const bool isEnclosed = charAt(session_.sources.text(first->span.source), first->span.begin - 1) == '(';
    if (first->kind != SyntaxKind::integer || isEnclosed || (!isProjectiles && parseUnsigned(first->text) == 0U))
        session_.report(
            say::refused, irregular[0].span,
            formatted("{} is not compared with a plain whole number{}", name, isProjectiles ? "" : " from 1 up"));
    else if (irregular.is(TriggerId::TimeMod) && irregular.operands.size() == 1)
        session_.report(say::refused, irregular.span, "TimeMod lacks the remainder, as in 'TimeMod = 4, 0'");
    else if (program_.dialect == Dialect::zss && irregular.op != Operator::equal)
        session_.report(say::refused, irregular.span, formatted("in ZSS, only '=' may follow {}", name));
    else if (program_.dialect == Dialect::zss && isProjectiles && parseUnsigned(first->text) > 1U)
        session_.report(say::refused, first->span, formatted("in ZSS, {} is compared with 0 or 1", name));
}

bool Checker::isKeyword(std::string_view word, const Type& type, Span span) {
    const KeywordSpec& spec = *type.keywords;
    const auto isMember = [&](char letter) { return isSpace(letter) || type.constants.find({&letter, 1}); };
    // Authors write this for no flag at all, and it works, since the engines pass over letters that they do not know.
    if (spec.combines && !program_.isMtl() && isAnyOf(word, {"N", "None"})) return true;
    if (spec.combines) return allOf(word, isMember);
    const int32_t* position = type.constants.find(word);
    if (position && *position >= type.mugensCount) program_.noteIkemens(span, formatted("'{}'", word));
    if (isListed(word, spec.refusedByIkemen)) {
        const DialectScope onlyWarns(program_, program_.dialect == Dialect::zss ? Dialect::zss : Dialect::cns);
        session_.report(say::refused, span, formatted("'{}' is MUGEN's alone", word));
    }
    // ZSS wants the whole word of these, where CNS takes the first letter.
    if (program_.dialect == Dialect::zss &&
        contains(std::array{ValueType::HitAnimType, ValueType::AttackType, ValueType::PosType}, spec.type))
        return position && !equalsIgnoringCase(word, "Med");
    if (position || program_.isMtl() || word.empty()) return position != nullptr;
    return spec.takesAnyWord || isOneOf(toUpper(word[0]), spec.initials);
}

} // namespace kiln::mtl
