#include "lang/mtl/check/parameters.h"

#include "lang/mtl/catalogue.h"

namespace kiln::mtl {
namespace {

std::string describe(const Scope& scope) {
    if (scope.helperId) return formatted("helper({})", *scope.helperId);
    return scope.actors == player     ? "player"
           : scope.actors == helper   ? "helper"
           : scope.actors == opponent ? "target"
                                      : "shared";
}

bool isStateKind(std::string_view kind) { return kind == "state" || kind.ends_with("State"); }

} // namespace

template <class Check> Line EntryChecker::lineFor(const Entry& entry, bool keepValue, const Check& check) {
    scratch_.rewind({});
    const Arena::Mark mark = program_.build.arena.mark();
    checker_.rewritten = false;
    const ValuePtr value = check();
    if (checker_.rewritten) return {entry.key, "", value, entry.span};
    if (!keepValue) program_.build.arena.rewind(mark);
    return {entry.key, entry.value, keepValue ? value : nullptr, entry.span};
}

const Syntax& EntryChecker::parse(std::string_view text, Span span) {
    ValueReader reader(session_, scratch_, text, span, program_.grammar());
    const Syntax* node = reader.expression(true);
    reader.expectEnd();
    return *node;
}

Line EntryChecker::condition(const Entry& entry, uint64_t group, const Context& context, bool keepValue) {
    Line line{entry.key, entry.value, nullptr, entry.span};
    const auto check = [&] {
        Findings findings;
        line = lineFor(entry, keepValue, [&] {
            const ValuePtr value = checker_.condition(parse(entry.value, entry.span), context);
            findings.condition = groups.analyse(*value);
            return value;
        });
        groups.add(group, findings.condition, entry.span);
        return findings;
    };
    if (keepValue)
        check();
    else if (const Findings* earlier = known.checkOnce(nullptr, entry.value, context, check))
        groups.add(group, earlier->condition, entry.span);
    return line;
}

ValuePtr EntryChecker::argument(const Entry& entry, const Type& type, const Context& context) {
    scratch_.rewind({});
    if (type.kind == TypeKind::keyword && entry.value.find('(') == std::string_view::npos)
        return checker_.keyword(entry.value, type, entry.span, context);
    const ValuePtr value = checker_.check(parse(entry.value, entry.span), context, &type);
    return value->type == &type && !value->isLiteral
               ? value
               : checker_.convert(value, type, entry.span, formatted("'{}'", entry.key));
}

Line EntryChecker::assignment(const Entry& entry, const Context& context, bool adds, std::string_view whose) {
    return lineFor(entry, false, [&] {
        const Syntax& target = parse(entry.key, entry.keySpan);
        Context holder = context;
        if (!whose.empty() && target.kind != SyntaxKind::call) {
            holder.player = program_.build.call(whose, program_.types.integer, {});
            holder.playerActors = whose == "root" ? player : shared;
        }
        checker_.asController = true;
        ValuePtr stored = nullptr;
        const bool valid =
            attempt([&] { stored = checker_.assign(target, parse(entry.value, entry.span), holder, adds); });
        checker_.asController = false;
        if (!valid) throw Abandoned{};
        if (!holder.player || !stored->cell) return stored;
        if ((*stored)[0].assigns)
            session_.fail(say::cannotAssign, entry.keySpan, "a parent's structure is set one member at a time");
        Value redirected = *stored;
        redirected.player = holder.player;
        return program_.build.make(redirected);
    });
}

void EntryChecker::checkScope(std::string_view kind, const State& from, int32_t number, Span span) {
    const auto found = program_.statesByNumber.find(number);
    if (found == program_.statesByNumber.end() || checker_.unknown == Checker::Unknown::ignore) return;
    if (const State& target = *found->second; session_.index && isDigit(charAt(session_.sources.text(span), 0)))
        session_.index->use(span, target.title(), target.head->span);
    const Scope& wanted = found->second->scope;
    Scope mover = kind == "helperState" ? Scope{helper} : kind == "otherState" ? Scope{opponent} : from.scope;
    // The states that run each tick, and plain CNS, do not say who runs them.
    const bool unstated =
        !from.scope.isExplicit && (from.isPlain || from.number < 0) && (kind == "state" || kind == "ownState");
    if (kind == "ownState" && mover.actors == opponent) return;
    if (unstated || (mover.actors == opponent && !wanted.isExplicit) ||
        (wanted.actors == opponent && program_.strict.mayEnterTargetStates))
        return;
    const bool idFits = !wanted.helperId || kind == "helperState" || wanted.helperId == mover.helperId;
    if ((mover.actors & ~wanted.actors) != 0 || !idFits)
        session_
            .report(say::wrongScope, span, found->second->title(), describe(wanted),
                    kind == "state" || kind == "ownState" ? "a state of scope " + describe(mover)
                                                          : "a " + describe(mover))
            .note(found->second->head->span, "the state is here");
}

/// An animation or a sound, which `F` takes from the common files and `S` from the character's. Ikemen has further
/// common files, each with a prefix of its own.
void EntryChecker::resource(ValueReader& reader, std::string_view kind, const Entry& entry, const Context& context,
                            ShortList<ValuePtr>& values) {
    const std::string_view name = reader.nextName();
    const Span start = reader.here();
    const bool isIkemensPrefix = !program_.isMtl() && isDigit(charAt(name, 1));
    const bool mayHavePrefix = (kind != "anim" || isIkemensPrefix) && isOneOf(toUpper(charAt(name, 0)), "FS");
    // Digits or a trigger after the letter show a prefix even while the globals are not all known.
    const std::string_view rest = name.substr(mayHavePrefix ? 1 : 0);
    const bool showsPrefix =
        mayHavePrefix &&
        (rest.empty() || isDigit(rest[0]) || checker_.isKnownName(rest, context) || isAnyOf(rest, {"ifelse", "cond"}));
    // The engine takes the F of `fvar` as a prefix too.
    const bool hasPrefix = showsPrefix && (equalsIgnoringCase(name, "fvar") || !checker_.isKnownName(name, context));
    char prefix = hasPrefix ? toUpper(name[0]) : '\0';
    size_t effectsPrefix = program_.game.prefixIn(name);
    if (effectsPrefix > 0 && program_.isMtl() && (!program_.target.isIkemen || checker_.isKnownName(name, context)))
        effectsPrefix = 0;
    if (effectsPrefix > 0) {
        program_.noteIkemens(start, formatted("the prefix '{}'", name.substr(0, effectsPrefix)));
        prefix = 'F';
    }
    if (prefix != 0) reader.skipCharacters(std::max<size_t>(effectsPrefix, 1));

    const bool isSound = kind.ends_with("ound");
    checker_.wantsRunnersResource = kind == "anim" && controller != "ChangeAnim2";
    checker_.wantsResource = true;
    checker_.namedResource = false;
    const Syntax* node = reader.expression(false);
    const ValuePtr value = checker_.check(*node, context);
    checker_.wantsResource = false;
    const bool whole = isSound && value->type == program_.types.sound;
    const auto asInt = [&](ValuePtr part, Span span) {
        return checker_.passToEngine(part, program_.types.integer, span, entry.key);
    };
    values.push_back(whole ? value->operands[0] : asInt(value, node->span));
    if (whole) values.push_back(value->operands[1]);
    if (isSound && !whole && reader.accept(',') && !reader.atEnd()) {
        const Syntax* index = reader.expression(false);
        values.push_back(asInt(checker_.check(*index, context), index->span));
    }
    const bool commonByDefault = kind == "spark" || kind == "hitSound";
    if (prefix == 0 && commonByDefault && (whole || checker_.namedResource)) prefix = 'S';
    const bool own = commonByDefault ? prefix == 'S' : prefix != 'F';
    if (own && !checker_.namedResource && context.actors != opponent && values.size() == (isSound ? 2 : 1) &&
        values.front()->isNumber() && values.back()->isNumber())
        checker_.checkResource({isSound ? Resource::Kind::sound : Resource::Kind::animation, values[0]->integer(),
                                isSound ? values[1]->integer() : 0},
                               start.through(node->span), false);
    const std::string_view written = effectsPrefix > 0 ? name.substr(0, effectsPrefix) : prefix == 'S' ? "S" : "F";
    if (prefix != 0)
        values[0] = program_.build.make({.kind = ValueKind::unary, .type = values[0]->type, .text = written},
                                        {values.data(), 1});
}

void EntryChecker::element(ValueReader& reader, std::string_view kind, bool alone, const Entry& entry,
                           const Context& context, const State& state, ShortList<ValuePtr>& values) {
    if (isOneOf(kind, {"anim", "effect", "spark", "sound", "hitSound"}))
        return resource(reader, kind, entry, context, values);
    const bool isState = isStateKind(kind);
    const Type* type = isState ? &program_.types.integer : kind == "any" ? nullptr : program_.types.find(kind);
    if (type && type->kind == TypeKind::keyword) {
        Span span;
        const std::string_view word = reader.word(span);
        // Where Ikemen goes by the first letter, it passes over further values.
        for (Span rest; !program_.isMtl() && !initialsOf(kind).empty() && reader.accept(',');) reader.word(rest);
        values.push_back(
            word.find('(') == std::string_view::npos || !program_.isMtl()
                ? checker_.keyword(word, *type, span, context)
                : checker_.convert(checker_.check(parse(word, span), context, type), *type, span, entry.key));
        return;
    }
    const Syntax* node = reader.expression(alone);
    // It leaves that part of the velocity as it is.
    if (!program_.isMtl() && equalsIgnoringCase(node->text, "n") && entry.is("ground.velocity")) {
        values.push_back(program_.build.integer(0));
        return;
    }
    const ValuePtr value = checker_.check(*node, context);
    // A structure stands for its members, one after another.
    for (const ValuePtr scalar : Checker::scalarsOf(value))
        values.push_back(checker_.passToEngine(scalar, type ? *type : program_.types.real, node->span, entry.key));
    if (!isState || value->isPending()) return;
    if (value->isNumber())
        checkScope(kind, state, value->integer(), node->span);
    else if (program_.strict.noStateExpression && program_.isMtl() && value->kind != ValueKind::opaque)
        session_.report(say::strictnessViolated, node->span, "this state's number is computed",
                        "no_changestate_expression");
}

Line EntryChecker::parameter(const Entry& entry, const ParameterSpec& spec, const Context& context, State& state) {
    constant.reset();
    valueCount = 0;
    if (!program_.isMtl() && checkPlainText(entry, spec)) return {entry.key, entry.value, nullptr, entry.span};
    const bool namesState = isStateKind(spec.kinds);
    Line line = lineFor(entry, namesState, [&] {
        const bool repeats = spec.kinds.ends_with("...");
        std::string_view kinds = spec.kinds.substr(0, spec.kinds.size() - (repeats ? 3 : 0));
        const size_t most = spec.mostValues;
        ValueReader reader(session_, scratch_, entry.value, entry.span, program_.grammar());
        ShortList<ValuePtr> values;
        // The engine takes an empty value, and a comma at the end, as nothing.
        while (!reader.atEnd() ||
               (values.empty() && program_.isMtl() && !kinds.starts_with("Hit") && kinds != "GuardFlag")) {
            if (values.size() >= most) session_.fail(say::tooManyValues, reader.here(), entry.key, most);
            const size_t before = values.size();
            element(reader, kinds.substr(0, kinds.find(',')), most == 1, entry, context, state, values);
            for (size_t done = before; done < values.size(); ++done) kinds.remove_prefix(kinds.find(',') + 1);
            if (!reader.accept(',')) reader.expectEnd();
        }
        if (values.size() > most) session_.fail(say::tooManyValues, entry.span, entry.key, most);
        valueCount = values.size();
        if (!program_.isMtl()) checkPlainCount(entry, spec);
        if (!values.empty() && values[0]->isNumber() && !values[0]->type->isFloat()) constant = values[0]->integer();
        return values.size() == 1
                   ? values[0]
                   : program_.build.make({.kind = ValueKind::group, .type = &program_.types.pending}, values.all());
    });
    if (!namesState) return line;
    using enum Transition::Kind;
    const Transition::Kind kind = spec.kinds == "helperState"  ? ofHelper
                                  : spec.kinds == "otherState" ? ofOpponent
                                  : spec.name == "value"       ? atOnce
                                                               : later;
    state.transitions.push_back({kind, line.value, entry.span, spec.kinds == "ownState"});
    state.transitions.back().isIdle = checker_.isSwitchedOff || checker_.asksExistence;
    line.namesState = true;
    if (!checker_.rewritten) line.value = nullptr;
    return line;
}

} // namespace kiln::mtl
