#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"
#include "support/searching.h"

// Ikemen's own triggers, and where it is stricter or more lenient than MUGEN.
namespace kiln::mtl {

ValuePtr Checker::ikemenArgument(const Syntax& node, std::string_view kind, const Context& context) {
    if (kind == "word" || kind == "name")
        return build_.make({.kind = ValueKind::word, .type = &types_.string, .text = session_.sources.text(node.span)});
    const Type& type = *types_.find(kind);
    if (type.kind == TypeKind::keyword) return keyword(node.text, type, node.span, context);
    return passToEngine(check(node, context), type, node.span, "this argument");
}

ValuePtr Checker::callIkemen(const Syntax& node, const Context& context) {
    const std::span<const TriggerSpec> specs = findIkemenTriggers(node.text);
    if (specs.empty() || (program_.isMtl() && eraOf(node.text) != Era::known)) return nullptr;
    if (specs[0].result == "vector")
        session_.fail(say::expected, node.span, formatted("'{}' and an axis", node.text), formatted("'{}'", node.text));
    const TriggerSpec* spec = ikemenOverloadOf(node);
    const bool isLaterForm = spec && spec->parameters == "..." && !spec->words.empty();
    if (!spec || (isLaterForm && program_.isMtl())) {
        requireCount(node, split(specs.back().parameters, ',').size());
        const Syntax& word = *node.operands.back();
        Speller speller(word.text);
        for (const TriggerSpec& each : specs) speller.offerAll(split(each.words, ' '));
        session_.reportUnknown(formatted("argument of {}", specs[0].name), word.span, speller).abandon();
    }
    if (findTriggers(node.text).empty())
        program_.noteIkemens(node.span, formatted("the trigger '{}'", spec->name));
    else
        program_.noteIkemens(node.span, formatted("'{}'", session_.sources.text(node.span)));
    // The comparison with it was not read as one.
    if (spec->result == "string" && !program_.grammar().knowsIkemen) throw Abandoned{};
    program_.noteEra(node.span, spec->name);
    if (isLaterForm) program_.noteLater(node.span, formatted("'{}'", session_.sources.text(node.span)));
    if (spec->parameters == "...") return pending();
    const bool isPure = isMathematical(node.text);
    ShortList<ValuePtr> values;
    for (const std::string_view kind : split(spec->parameters, ','))
        values.push_back(ikemenArgument(node[values.size()], kind, isPure ? context : context.outside()));
    if (spec->name == "Const" && spec->parameters == "name" && !isSwitchedOff && unknown != Unknown::ignore) {
        if (isLaterWord("Const", node[0].text))
            program_.noteLater(node.span, formatted("'{}'", session_.sources.text(node.span)));
        else
            program_.mentions.constants.push_back({node[0].text, node[0].span, state});
    }
    asksExistence = asksExistence || spec->name == "SelfStateNoExist";
    return build_.call(node.text, *types_.find(spec->result), values.all(), isPure ? nullptr : context.player);
}

/// It has the type of whatever was last assigned to it.
ValuePtr Checker::scriptLocal(const Syntax& node) {
    const zss::Routine& routine = *state->script;
    const std::string_view name = node.text.substr(1);
    const zss::Name* local = name == "_" ? nullptr : routine.findLocal(name);
    if (!local || local->span.begin > node.span.begin) {
        Speller speller(name);
        for (const zss::Name& each : routine.locals)
            if (each.span.begin < node.span.begin) speller.offer(each.text);
        session_.reportUnknown("local", node.span.part(1, name.size()), speller).abandon();
    }
    session_.noteUse(node.span.part(1, name.size()), local->text, local->span);
    return pending();
}

/// Where MUGEN's manual allows an expression, Ikemen wants a plain number.
void Checker::checkAsIkemen(const Syntax& irregular) {
    if (irregular.operands.empty()) return;
    const std::string_view name = irregular.text.substr(0, skipWhile(irregular.text, 0, isLetter));
    const Syntax* first = irregular.operands[0];
    while (first->kind == SyntaxKind::binary) first = first->operands[0];
    const bool isProjectiles = toLower(name[0]) == 'p';
    const bool isEnclosed = charAt(session_.sources.text(first->span.source), first->span.begin - 1) == '(';
    if (first->kind != SyntaxKind::integer || isEnclosed || (!isProjectiles && parseUnsigned(first->text) == 0U))
        session_.report(
            say::refused, irregular[0].span,
            formatted("{} is not compared with a plain whole number{}", name, isProjectiles ? "" : " from 1 up"));
    else if (equalsIgnoringCase(name, "TimeMod") && irregular.operands.size() == 1)
        session_.report(say::refused, irregular.span, "TimeMod lacks the remainder, as in 'TimeMod = 4, 0'");
}

bool Checker::isKeyword(std::string_view word, const Type& type, Span span) {
    const auto isMember = [&](char letter) { return isSpace(letter) || type.constants.find({&letter, 1}); };
    // Authors write this for no flag at all, and it works, since the engines pass over letters that they do not know.
    if (type.combines && !program_.isMtl() && isAnyOf(word, {"N", "None"})) return true;
    if (type.combines) return allOf(word, isMember);
    const int32_t* position = type.constants.find(word);
    if (position && *position >= type.mugensCount) program_.noteIkemens(span, formatted("'{}'", word));
    if (isAnyOf(word, {"subalpha", "Proj"}) && position) {
        const DialectScope onlyWarns(program_, program_.dialect == Dialect::zss ? Dialect::zss : Dialect::cns);
        session_.report(say::refused, span, formatted("'{}' is MUGEN's alone", word));
    }
    if (position || program_.isMtl() || word.empty()) return position != nullptr;
    if (program_.target.isIkemen && isLaterWord(type.name, word)) {
        program_.noteLater(span, formatted("'{}'", word));
        return true;
    }
    return isOneOf(type.name, {"SpaceType", "ProjectionType"}) || isOneOf(toUpper(word[0]), initialsOf(type.name));
}

} // namespace kiln::mtl
