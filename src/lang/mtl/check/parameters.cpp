#include "lang/mtl/check/parameters.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/spec/keywords.h"

namespace kiln::mtl {
namespace {

std::string describe(const Scope& scope) {
    if (scope.helperId) return formatted("helper({})", *scope.helperId);
    switch (scope.actors) {
    case player: return "player";
    case helper: return "helper";
    case opponent: return "target";
    default: return "shared";
    }
}

Transition::Kind transitionKindOf(ValueType type, const ControllerSpec& controller) {
    if (type == ValueType::HelperState) return Transition::Kind::ofHelper;
    if (type == ValueType::OtherState) return Transition::Kind::ofOpponent;
    return controller.has(ChangesState) ? Transition::Kind::atOnce : Transition::Kind::later;
}

} // namespace

void EntryChecker::beginEntry() {
    scratch_.rewind({});
    checker_.rewritten = false;
}

const Syntax& EntryChecker::parse(Program& program, Arena& arena, std::string_view text, Span span) {
    ValueReader reader(program.session, arena, text, span, program.grammar());
    const Syntax* node = reader.expression(true);
    reader.expectEnd();
    return *node;
}

Condition EntryChecker::condition(const Entry& entry, uint32_t group, const Context& context) {
    Findings fresh;
    const Findings* earlier = known.checkOnce(nullptr, entry.value, context, [&] {
        beginEntry();
        fresh.value = checker_.condition(parse(entry.value, entry.span), context);
        fresh.condition = groups.analyse(*fresh.value);
        return fresh;
    });
    const Findings& findings = earlier ? *earlier : fresh;
    groups.add(group, findings.condition, entry.span);
    return {findings.value, &entry, group, earlier || !checker_.rewritten};
}

ExprPtr EntryChecker::argument(const Entry& entry, const Type& type, const Context& context) {
    scratch_.rewind({});
    if (type.kind == TypeKind::keyword && entry.value.find('(') == std::string_view::npos)
        return checker_.keyword(entry.value, type, entry.span, context);
    const ExprPtr value = checker_.check(parse(entry.value, entry.span), context, &type);
    return value->type == &type && !value->isLiteral
               ? value
               : checker_.convert(value, type, entry.span, formatted("'{}'", entry.key));
}

Argument EntryChecker::assignment(const Entry& entry, const Context& context) {
    beginEntry();
    const Syntax& target = parse(entry.key, entry.keySpan);
    Context holder = context;
    if (controller->has(SetsVariable) && controller->has(ActsOnParent | ActsOnRoot) &&
        target.kind != SyntaxKind::call) {
        const RedirectSpec& redirect =
            redirectSpecs[static_cast<size_t>(controller->has(ActsOnRoot) ? RedirectId::root : RedirectId::parent)];
        holder.player = build_.make({.kind = ExprKind::redirect,
                                     .redirect = redirect.id,
                                     .type = &program_.types.integer,
                                     .text = redirect.name});
        holder.asked = controller->has(ActsOnRoot) ? player : shared;
    }
    checker_.asController = true;
    const AtExit restoring([&] { checker_.asController = false; });
    ExprPtr stored = checker_.assign(target, parse(entry.value, entry.span), holder, controller->has(Adds));
    if (holder.player && stored->cell) {
        if ((*stored)[0].assigns)
            session_.fail(say::cannotAssign, entry.keySpan, "a parent's structure is set one member at a time");
        stored = build_.redirected(stored, holder.player);
    }
    return {.value = stored, .source = &entry, .isAsWritten = !checker_.rewritten};
}

void EntryChecker::checkScope(ValueType type, const State& from, int32_t number, Span span) {
    const auto found = program_.character.statesByNumber.find(number);
    if (found == program_.character.statesByNumber.end() || checker_.unknown == Checker::Unknown::ignore) return;
    const State& target = *found->second;
    if (session_.index && isDigit(charAt(session_.sources.text(span), 0)))
        session_.index->use(span, target.title(), target.head->span);
    const Scope& wanted = target.scope;
    const bool movesItself = type == ValueType::State || type == ValueType::OwnState;
    const Scope other{type == ValueType::HelperState ? helper : opponent};
    const Scope& mover = movesItself ? from.scope : other;
    // The states that run each tick, and plain CNS, do not say who runs them.
    const bool unstated = movesItself && !from.scope.isExplicit && (from.isPlain() || from.number < 0);
    if (type == ValueType::OwnState && mover.actors == opponent) return;
    if (unstated || (mover.actors == opponent && !wanted.isExplicit) ||
        (wanted.actors == opponent && program_.strict.mayEnterTargetStates))
        return;
    const bool idFits = !wanted.helperId || type == ValueType::HelperState || wanted.helperId == mover.helperId;
    if ((mover.actors & ~wanted.actors) != 0 || !idFits)
        session_
            .report(say::wrongScope, span, target.title(), describe(wanted),
                    (movesItself ? "a state of scope " : "a ") + describe(mover))
            .note(target.head->span, "the state is here");
}

/// `F` takes an animation or a sound from the common files, and `S` from the character's. Ikemen has further common
/// files, each with a prefix of its own.
std::optional<EntryChecker::WrittenPrefix> EntryChecker::prefix(ValueReader& reader, ValueType type,
                                                                const Context& context) {
    const std::string_view name = reader.nextName();
    const size_t effectsPrefix = program_.game.prefixIn(name);
    if (effectsPrefix > 0 &&
        (!program_.isMtl() || (program_.target.isIkemen && !checker_.isKnownName(name, context)))) {
        program_.noteIkemens(reader.here(), formatted("the prefix '{}'", name.substr(0, effectsPrefix)));
        reader.skipCharacters(effectsPrefix);
        return WrittenPrefix{Prefix::common, name.substr(0, effectsPrefix)};
    }
    const char letter = toUpper(charAt(name, 0));
    if (letter != 'F' && letter != 'S') return std::nullopt;
    const std::string_view rest = name.substr(1);
    const TriggerSpec* whole = findTrigger(name);
    const TriggerSpec* after = findTrigger(rest);
    // Digits or a trigger after the letter show a prefix even while the globals are not all known.
    const bool showsPrefix =
        rest.empty() || isDigit(rest[0]) || checker_.isKnownName(rest, context) || (after && after->isSelection());
    const bool mayHavePrefix = type != ValueType::Anim || (!program_.isMtl() && isDigit(charAt(rest, 0)));
    // The engine takes the F of `fvar` as a prefix too.
    if (mayHavePrefix && showsPrefix &&
        ((whole && whole->id == TriggerId::fvar) || !checker_.isKnownName(name, context))) {
        reader.skipCharacters(1);
        const std::string_view spelling = letter == 'F' ? "F" : "S";
        return WrittenPrefix{letter == 'F' ? Prefix::common : Prefix::own,
                             program_.isMtl() ? spelling : name.substr(0, 1)};
    }
    // The emitter puts it in parentheses, so that no engine takes its F for a prefix.
    if (letter == 'F' && (type == ValueType::Anim || type == ValueType::Effect) && program_.isMtl())
        checker_.rewritten = true;
    return std::nullopt;
}

void EntryChecker::resource(ValueReader& reader, ValueType type, const Entry& entry, const Context& context,
                            ShortList<ExprPtr>& values) {
    const Span start = reader.here();
    std::optional<WrittenPrefix> written = prefix(reader, type, context);
    checker_.wantsRunnersResource = type == ValueType::Anim && controller->id != ControllerId::ChangeAnim2;
    checker_.wantsResource = true;
    checker_.namedResource = false;
    const Syntax* node = reader.expression(false);
    const ExprPtr value = checker_.check(*node, context);
    checker_.wantsResource = false;
    const bool whole = isSound(type) && value->type == program_.types.sound;
    const auto asInt = [&](ExprPtr part, Span span) {
        return checker_.passToEngine(part, program_.types.integer, span, entry.key);
    };
    values.push_back(whole ? value->operands[0] : asInt(value, node->span));
    if (whole) values.push_back(value->operands[1]);
    if (isSound(type) && !whole && reader.accept(',') && !reader.atEnd()) {
        const Syntax* index = reader.expression(false);
        values.push_back(asInt(checker_.check(*index, context), index->span));
    }
    const bool isCommonByDefault = type == ValueType::Spark || type == ValueType::HitSound;
    if (!written && isCommonByDefault && (whole || checker_.namedResource)) written = {Prefix::own, "S"};
    const bool isOwn = written ? written->kind != Prefix::common : !isCommonByDefault;
    if (isOwn && !checker_.namedResource && context.actors != opponent && values.size() == (isSound(type) ? 2 : 1) &&
        values.front()->isNumber() && values.back()->isNumber())
        checker_.checkResource({isSound(type) ? Resource::Kind::sound : Resource::Kind::animation, values[0]->integer(),
                                isSound(type) ? values[1]->integer() : 0},
                               start.through(node->span), false);
    if (written)
        values[0] = build_.make(
            {.kind = ExprKind::prefixed, .prefix = written->kind, .type = values[0]->type, .text = written->text},
            {values.data(), 1});
}

ExprPtr EntryChecker::keyword(ValueReader& reader, ValueType type, const Entry& entry, const Context& context) {
    const Type& wanted = program_.types.of(type);
    Span span;
    const std::string_view word = reader.word(span);
    // If Ikemen goes by a word's first letter, it ignores further values.
    for (Span rest; !program_.isMtl() && !keywordsOf(type).initials.empty() && reader.accept(',');) reader.word(rest);
    if (word.find('(') == std::string_view::npos || !program_.isMtl())
        return checker_.keyword(word, wanted, span, context);
    return checker_.convert(checker_.check(parse(word, span), context, &wanted), wanted, span, entry.key);
}

/// In MTL each word may be a parameter of a template, so the text is put together from them.
ExprPtr EntryChecker::attributes(const Entry& entry, const ParameterSpec& spec, const Context& context) {
    std::string_view text = entry.value;
    if (program_.isMtl()) {
        ValueReader reader(session_, scratch_, entry.value, entry.span, program_.grammar());
        std::vector<std::string_view> words;
        while (!reader.atEnd()) {
            words.push_back(
                keyword(reader, words.empty() ? ValueType::HitType : ValueType::HitAttr, entry, context)->text);
            reader.accept(',');
        }
        if (checker_.rewritten) text = session_.keep(join(words, ", "));
    } else {
        checkPlainAttributes(entry);
    }
    const std::optional<int32_t> bits =
        codeOfAttributes(text, isParameter(&spec, "attr") && !controller->has(FiltersHits));
    if (!bits) throw Abandoned{};
    return build_.word(text, program_.types.of(ValueType::HitType), *bits);
}

void EntryChecker::element(ValueReader& reader, ValueType type, bool alone, const Entry& entry, const Context& context,
                           const State& state, ShortList<ExprPtr>& values) {
    if (isResource(type)) return resource(reader, type, entry, context, values);
    if (isKeywordType(type)) {
        values.push_back(keyword(reader, type, entry, context));
        return;
    }
    const Syntax* node = reader.expression(alone);
    // It leaves that part of the velocity as it is.
    if (!program_.isMtl() && equalsIgnoringCase(node->text, "n") && entry.is("ground.velocity")) {
        values.push_back(build_.integer(0));
        return;
    }
    const ExprPtr value = checker_.check(*node, context);
    // A structure stands for its members, one after another.
    for (const ExprPtr scalar : scalarsOf(value))
        values.push_back(checker_.passToEngine(scalar, program_.types.of(type), node->span, entry.key));
    if (!isStateNumber(type) || value->isPending()) return;
    if (value->isNumber())
        checkScope(type, state, value->integer(), node->span);
    else if (program_.strict.noStateExpression && program_.isMtl() && value->kind != ExprKind::opaque)
        session_.report(say::strictnessViolated, node->span, "this state's number is computed",
                        "no_changestate_expression");
}

ExprPtr EntryChecker::values(const Entry& entry, ParameterForm form, const Context& context, const State& state) {
    const ValueTypes& types = *form.types;
    if (types[0] == ValueType::Attributes) return attributes(entry, *form.spec, context);
    // The tags in a Dialogue's text have quotes of their own.
    const bool isMarkup = isParameter(form.spec, "text#") && entry.value.starts_with('"');
    if (const ExprPtr text = program_.isMtl() && !isMarkup ? nullptr : plainText(entry, *form.spec)) return text;
    if (entry.value.empty() && isHitFlags(types[0])) return build_.word("", program_.types.of(types[0]));
    const size_t most = form.maxValues();
    ValueReader reader(session_, scratch_, entry.value, entry.span, program_.grammar());
    ShortList<ExprPtr> list;
    const bool isWhole = attempt([&] {
        // The engine takes a comma at the end as nothing.
        while (!reader.atEnd() || list.empty()) {
            if (list.size() >= most) session_.fail(say::tooManyValues, reader.here(), entry.key, most);
            element(reader, types[list.size()], most == 1, entry, context, state, list);
            if (!reader.accept(',')) reader.expectEnd();
        }
        if (list.size() > most) session_.fail(say::tooManyValues, entry.span, entry.key, most);
        if (!program_.isMtl()) checkPlainCount(entry, form, list.size());
    });
    // In CNS, the values before a mistake still count.
    if (!isWhole && (program_.dialect != Dialect::cns || list.empty())) throw Abandoned{};
    return build_.list(list.all());
}

Argument EntryChecker::parameter(const Entry& entry, ParameterForm form, const Context& context, State& state) {
    beginEntry();
    Argument made{values(entry, form, context, state), form.spec, &entry};
    made.isAsWritten = !checker_.rewritten;
    const ValueType type = (*form.types)[0];
    if (!isStateNumber(type)) return made;
    made.transition = static_cast<uint32_t>(state.transitions.size());
    state.transitions.push_back(
        {transitionKindOf(type, *controller), made.value, entry.span, type == ValueType::OwnState});
    state.transitions.back().isIdle = checker_.isSwitchedOff || checker_.asksExistence;
    return made;
}

} // namespace kiln::mtl
