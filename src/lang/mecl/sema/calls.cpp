#include "lang/mecl/catalogue.h"
#include "lang/mecl/format/meanings.h"
#include "lang/mecl/sema/semantics.h"
#include "source/shift_jis.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

Type typeOfKind(char kind) { return isText(kind) ? Type::string : static_cast<Type>(kind); }

std::string describe(std::string_view name, std::string_view kinds) {
    std::vector<std::string_view> types;
    for (const char kind : kinds) types.push_back(isOpenEnded(kind) ? "..." : nameOf(typeOfKind(kind)));
    return formatted("there is {}({})", name, join(types, ", "));
}

/// An instruction takes a point as two floats.
std::vector<ExprPtr> flattened(std::span<const ExprPtr> arguments) {
    std::vector<ExprPtr> flat;
    flat.reserve(arguments.size());
    for (const ExprPtr argument : arguments) {
        if (argument->kind == ExprKind::pair)
            flat.insert(flat.end(), {argument->operands[0], argument->operands[1]});
        else
            flat.push_back(argument);
    }
    return flat;
}

} // namespace

int64_t conversionCost(std::span<const ExprPtr> arguments, std::string_view kinds) {
    // Any number of better conversions ranks above one worse.
    constexpr int64_t step = 1000;
    const bool open = !kinds.empty() && isOpenEnded(kinds.back());
    const size_t fixed = kinds.size() - (open ? 1 : 0);
    if (open ? arguments.size() < fixed : arguments.size() != fixed) return -1;
    int64_t cost = kinds.ends_with('?') ? step * step * step * step : 0;
    for (size_t index = 0; index < arguments.size(); ++index) {
        const Type given = arguments[index]->type;
        if (given == Type::nothing || (index >= fixed && given == Type::string && isTagged(kinds.back()))) return -1;
        const Type wanted = index < fixed ? typeOfKind(kinds[index]) : given;
        if (given == wanted) continue;
        if (given == Type::integer && wanted == Type::real)
            ++cost;
        else if (given != Type::unknown || wanted == Type::string)
            return -1;
        else if (wanted == Type::integer)
            cost += step;
        else
            cost += wanted == Type::real ? step * step : step * step * step;
    }
    return cost;
}

Report Semantics::reportNoOverload(const Message<say::Text, say::Text>& message, const Token& name,
                                   std::span<const ExprPtr> arguments) {
    std::vector<std::string_view> types;
    for (const ExprPtr argument : arguments) types.push_back(nameOf(argument->type));
    return session_.report(message, name.span, name.text, join(types, ", "));
}

void Semantics::checkSubName(const Expr& name) {
    for (const Expr* choice : name.operands)
        if (choice) checkSubName(*choice);
    if (!name.isConstant() || name.text.empty() || name.text[0] == '@' || tables_.isDefaultSub(name.text)) return;
    const std::span<const Sub* const> overloads = subs_.overloads(name.text);
    if (!overloads.empty()) session_.noteUse(name.span, name.text, overloads[0]->span);
    if (overloads.empty() && session_.options.lint && !subs_.othersMayExist &&
        !(tables_.mayBeInStage && tables_.mayBeInStage(name.text)))
        session_.report(say::missingSub, name.span, shiftJisToUtf8(name.text)).suggestEarly([&] {
            return Speller(name.text).offerAll(subs_.all());
        });
    else if (!overloads.empty() && !overloads[0]->plain)
        session_.report(say::decoratedName, overloads[0]->span, name.text).note(name.span, "it is named here");
}

ExprPtr Semantics::instruction(uint16_t opcode, std::string_view kinds, std::span<const ExprPtr> arguments, Span span) {
    auto* list = memory_.allocate<Argument>(arguments.size());
    for (size_t index = 0; index < arguments.size(); ++index) {
        const char kind = kinds[std::min(index, kinds.size() - 1)];
        const ExprPtr argument = arguments[index];
        const Type own = argument->type == Type::unknown ? Type::integer : argument->type;
        list[index] = {convert(argument, isOpenEnded(kind) ? own : typeOfKind(kind), "this argument"),
                       kind == '?' ? static_cast<char>(own) : kind};
        if (kind == 'n') checkSubName(*argument);
    }
    return make({.kind = ExprKind::instruction,
                 .writes = true,
                 .meaning = tables_.meaningOf(opcode),
                 .opcode = opcode,
                 .span = span,
                 .arguments = {list, arguments.size()}});
}

ExprPtr Semantics::callSub(const Token& name, std::span<const ExprPtr> arguments, Span span, Meaning meaning) {
    const std::span<const Sub* const> overloads = subs_.overloads(name.text);
    const Sub* best = nullptr;
    int64_t least = INT64_MAX;
    bool tied = false;
    for (const Sub* candidate : overloads) {
        const int64_t cost = conversionCost(arguments, candidate->types);
        if (cost < 0 || cost > least) continue;
        tied = cost == least;
        best = candidate;
        least = cost;
    }
    if ((!best || tied) && !overloads.empty()) {
        session_.noteUse(name.span, name.text, overloads[0]->span);
        Report report = reportNoOverload(tied ? say::ambiguousCall : say::noOverloadFits, name, arguments);
        for (const Sub* candidate : overloads.first(std::min<size_t>(overloads.size(), 8)))
            report.note(candidate->span, describe(name.text, candidate->types));
        report.abandon();
    }
    if (!best && conversionCost(arguments, "*") < 0) reportNoOverload(say::noOverloadFits, name, arguments).abandon();
    if (best) session_.noteUse(name.span, name.text, best->span);
    std::vector<ExprPtr> all{string(best ? best->linkName() : std::string(name.text), name.span)};
    for (size_t index = 0; index < arguments.size(); ++index)
        all.push_back(best ? convert(arguments[index], static_cast<Type>(best->types[index]), "") : arguments[index]);
    return instruction(opcodeFor(meaning), "s*", flattened(all), span);
}

ExprPtr Semantics::callMode(const Token& name, std::span<const ExprPtr> given, Span span) {
    const std::vector<ExprPtr> arguments = flattened(given);
    for (const BulletMode& mode : tables_.modes(name.text))
        for (const size_t leading : {size_t{2}, size_t{3}}) {
            if (conversionCost(arguments, std::string(leading, 'i').append(mode.parameters)) < 0) continue;
            std::array<std::vector<ExprPtr>, 2> byType;
            for (size_t index = leading; index < arguments.size(); ++index)
                byType[(mode.parameters == anyParameters ? arguments[index]->isFloat()
                                                         : mode.parameters[index - leading] == 'f')
                           ? 1
                           : 0]
                    .push_back(arguments[index]);
            const size_t needed = std::max(byType[0].size(), byType[1].size());
            if (needed > 4) continue;
            const size_t places = needed > 2 ? 4 : 2;
            std::vector<ExprPtr> all(arguments.begin(), arguments.begin() + static_cast<ptrdiff_t>(leading));
            all.push_back(number(Number::of(mode.flag), span));
            for (std::vector<ExprPtr>& group : byType) {
                group.resize(places, number(Number::of(tables_.game().unusedModeArgument), span));
                all.insert(all.end(), group.begin(), group.end());
            }
            const Meaning meaning = op::modeWithLayout({leading, places});
            if (!tables_.game().instructionFor(meaning))
                session_.fail(say::notInGame, name.span, tables_.game().name, "modes");
            return instruction(opcodeFor(meaning), std::string(leading + 1 + places, 'i').append(places, 'f'), all,
                               span);
        }
    Report report = reportNoOverload(say::noOverloadFits, name, given);
    for (const BulletMode& mode : tables_.modes(name.text))
        report.note({}, describe(name.text, std::string("ii").append(mode.parameters)) +
                            ": the emitter, an optional slot, the channel, and then the mode's own");
    report.abandon();
}

ExprPtr Semantics::callInstruction(const Token& name, std::span<const ExprPtr> given, Span span) {
    const bool hasPoints = anyOf(given, [](ExprPtr argument) { return argument->kind == ExprKind::pair; });
    const std::vector<ExprPtr> flat = hasPoints ? flattened(given) : std::vector<ExprPtr>();
    const std::span<const ExprPtr> arguments = hasPoints ? flat : given;
    Signatures overloads;
    tables_.addInstructionsNamed(name.text, overloads);
    if (overloads.empty()) {
        Speller speller(name.text);
        tables_.offerCallables(speller.offerAll(subs_.all()).offerAll(operations()));
        Report report = session_.reportUnknown("sub or instruction", name.span, speller);
        const auto other = findIf(allGames(), [&](const Game& game) {
            game.addInstructionsNamed(name.text, overloads);
            return !overloads.empty();
        });
        if (other != allGames().end())
            report.note({}, formatted("{} has it, but not {}", other->name, tables_.game().name));
        report.abandon();
    }
    // If any arguments will do, they are stored as they are given.
    const bool unchecked = anyOf(overloads, [](const Signature* row) { return row->parameters == anyParameters; });
    const Signature* best = nullptr;
    int64_t least = INT64_MAX;
    for (const Signature* candidate : overloads)
        if (const int64_t cost = conversionCost(arguments, candidate->parameters);
            cost >= 0 && cost < least && (!unchecked || cost == 0 || candidate->parameters == anyParameters)) {
            best = candidate;
            least = cost;
        }
    if (best) return instruction(best->opcode, best->parameters, arguments, span);
    Report report = reportNoOverload(say::noOverloadFits, name, given);
    for (const Signature* candidate : overloads) report.note({}, describe(name.text, candidate->parameters));
    report.abandon();
}

/// Returns null if the arguments do not fit the intrinsic.
ExprPtr Semantics::intrinsic(Intrinsic which, const Token& name, std::span<const ExprPtr> arguments, Span span) {
    if (which == Intrinsic::pop && arguments.empty())
        return make({.kind = ExprKind::stacked, .type = Type::integer, .writes = true, .span = span});
    if (which == Intrinsic::pick && arguments.size() == 1) {
        const Type type = arguments[0]->type;
        const bool isPushed = settings_.isExact && (type == Type::integer || type == Type::real);
        return isPushed ? make(ExprKind::pushed, type, {arguments[0]}) : asRvalue(arguments[0]);
    }
    if (which == Intrinsic::reference && arguments.size() == 1 && arguments[0]->isConstant() &&
        arguments[0]->type != Type::string)
        return make({.kind = ExprKind::global,
                     .type = arguments[0]->type,
                     .isLvalue = true,
                     .value = arguments[0]->value.as(false),
                     .span = span});
    if (which == Intrinsic::byte && arguments.size() == 1 && arguments[0]->isConstant())
        return string(std::string(1, static_cast<char>(arguments[0]->value.asInt())), span);
    const bool asFloat = which == Intrinsic::asFloat;
    if ((!asFloat && which != Intrinsic::asInt) || arguments.size() != 1) return nullptr;
    Expr same = *arguments[0];
    if (!same.isVariable() && (!same.isConstant() || same.type == Type::string))
        session_.fail(say::notAnLvalue, span, name.text);
    same.type = asFloat ? Type::real : Type::integer;
    if (same.isConstant()) same.value.isFloat = asFloat;
    return make(same);
}

ExprPtr Semantics::call(const Token& name, std::span<const ExprPtr> arguments, Span span, bool asThread) {
    if (const Intrinsic which = intrinsicNamed(name.text); which != Intrinsic::none && !asThread)
        if (const ExprPtr special = intrinsic(which, name, arguments, span)) return special;
    if (!asThread && !operationsNamed(name.text).empty()) return operate(name.text, name.span, arguments);
    const std::span<const Sub* const> overloads = subs_.overloads(name.text);
    if (overloads.empty() ? tables_.isDefaultSub(name.text) : !overloads[0]->quoted)
        return callSub(name, arguments, span, asThread ? op::thread : op::call);
    if (asThread) session_.reportUnknown("sub", name.span, Speller(name.text).offerAll(subs_.all())).abandon();
    return tables_.modes(name.text).empty() ? callInstruction(name, arguments, span) : callMode(name, arguments, span);
}

} // namespace kiln::mecl
