#include "lang/mtl/engine/load/state_loader.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/load/controller_loader.h"
#include "lang/mtl/engine/state/entity.h"

namespace kiln::mtl::engine {
namespace {

template <class Type> void readType(const Controller& statedef, ParameterId parameter, Type& type) {
    if (const Argument* argument = statedef.find(parameter)) type = static_cast<Type>(argument->value->integer());
}

/// Counts the first lines of a test that all must hold, up to the first that assigns or draws a number.
size_t necessaryCountOf(std::span<const Condition> ordered) {
    const bool hasOneGroup = ordered.back().group == 1;
    return static_cast<size_t>(
        findIf(ordered,
               [&](const Condition& each) { return each.value->hasEffect() || (each.group > 0 && !hasOneGroup); }) -
        ordered.begin());
}

/// Authors begin whole runs of controllers with the same lines, so one test can rule out all of them.
void linkFailures(std::span<const std::span<Clause>> necessaryLines) {
    // This keeps the work linear.
    constexpr size_t mostLines = 16;
    for (size_t index = necessaryLines.size(); index-- > 1;) {
        const std::span<Clause> later = necessaryLines[index].first(std::min(necessaryLines[index].size(), mostLines));
        for (Clause& line : necessaryLines[index - 1])
            if (const auto same = findIf(later, [&](const Clause& each) { return each.test == line.test; });
                same != later.end())
                line.failingStatements = same->failingStatements + 1;
    }
}

/// A `persistent` of 0 lets its controller run once in a state.
int32_t periodOf(int32_t persistence) { return persistence <= 0 ? PersistentCounter::forever : persistence; }

} // namespace

StateLoader::StateLoader(Session& session, CharacterCode& character, const LoadOptions& options)
    : session_(session), character_(character), options_(options), expressions_(session, character, options),
      sites_(session.sources, options.debug) {
    if (!options.stateChanges) return;
    lister_.emplace(session, expressions_, character, *options.stateChanges, [this](std::string_view name) {
        const KnownFunction* known = functions_.find(name);
        return known && known->code ? known->source : nullptr;
    });
}

/// A statement with no conditions always runs.
std::span<Clause> StateLoader::clausesOf(std::span<const Condition> conditions) {
    if (conditions.empty())
        return {character_.lines.make(Clause{expressions_.literal(true), Clause::holds, Clause::fails}), 1};
    const size_t count = conditions.size();
    const std::span<Clause> clauses(character_.lines.allocate<Clause>(count), count);
    uint32_t nextGroup = Clause::fails;
    for (size_t index = count; index-- > 0;) {
        const uint32_t group = conditions[index].group;
        const bool endsGroup = group > 0 && (index + 1 == count || conditions[index + 1].group != group);
        const auto next = static_cast<uint32_t>(index + 1);
        if (endsGroup && next < count) nextGroup = next;
        clauses[index] = {nullptr, endsGroup ? Clause::holds : next, group == 0 ? Clause::fails : nextGroup};
    }
    for (size_t index = 0; index < count; ++index) clauses[index].test = expressions_.load(*conditions[index].value);
    return clauses;
}

std::optional<StatementCode> StateLoader::loadTriggered(const Statement& statement) {
    const Rules& rules = options_.setup.rules;
    const Controller& controller = statement.controller();
    const std::vector<Condition> conditions = inOrderOfTrial(controller.conditions);
    if (conditions.empty() || (controller.isSkippedByIkemen && rules.skipsMalformedHeaders)) return std::nullopt;
    expressions_.packer->beginLine(statement.span);
    const std::span<Clause> clauses = clausesOf(conditions);
    StatementCode made{.kind = StatementCode::Kind::condition,
                       .runsInHitPause = statement.ignoresHitPause,
                       .position = state_->positionCount++,
                       .test = clauses,
                       .span = statement.span};
    made.mark = sites_.mark(statement, conditions, *expressions_.packer);
    const bool isIgnored =
        rules.persistentCountsTicks && (state_->number < 0 || statement.persistence > longestPersistence);
    if (statement.persistence != 1 && !isIgnored) made.persistence = periodOf(statement.persistence);
    if (controller.spec->id != ControllerId::Null) {
        const ControllerCode* code =
            character_.code.make(loadController(controller, expressions_, character_, options_));
        made.body = {character_.code.make(StatementCode{.kind = StatementCode::Kind::controller,
                                                        .runsInHitPause = true,
                                                        .controller = code,
                                                        .span = statement.span}),
                     1};
    }
    necessaryLines_.push_back(clauses.first(necessaryCountOf(conditions)));
    return made;
}

const FunctionCode& StateLoader::functionFor(const Call& call, Span span) {
    const zss::Name& name = call.function;
    KnownFunction* known = functions_.find(name.text);
    if (!known || known->isBeingLoaded) session_.reportUnknown("function", name.span, Speller(name.text)).abandon();
    const zss::Routine& routine = *known->source->script;
    if (call.arguments.size() != routine.parameterCount || call.results.size() > routine.resultCount)
        session_.fail(say::argumentCount, span, name.text, routine.parameterCount, call.arguments.size());
    if (!known->code) {
        const Nesting nesting(session_, span);
        const auto outer = std::tuple(state_, expressions_.firstLocal, depth_, deepest_, sites_.routine);
        std::tie(state_, expressions_.firstLocal, depth_, deepest_) = std::tuple(nullptr, 0U, 0U, 0U);
        known->isBeingLoaded = true;
        sites_.beginFunction(*known->source);
        const size_t nodesBefore = expressions_.nodeCount;
        const std::span<const StatementCode> body = loadBody(known->source->body);
        known->code = character_.code.make(FunctionCode{body, static_cast<uint32_t>(routine.parameterCount),
                                                        static_cast<uint32_t>(routine.locals.size()),
                                                        1 + expressions_.nodeCount - nodesBefore, deepest_});
        known->isBeingLoaded = false;
        std::tie(state_, expressions_.firstLocal, depth_, deepest_, sites_.routine) = outer;
    }
    deepest_ = std::max(deepest_, depth_ + known->code->depth);
    session_.enforce(limits::nesting, depth_ + known->code->depth, span);
    return *known->code;
}

const Computation* StateLoader::computationOf(Exprs values, std::span<const uint32_t> locals,
                                              const FunctionCode* function) {
    const std::span<const Node*> nodes(character_.code.allocate<const Node*>(values.size()), values.size());
    for (size_t index = 0; index < values.size(); ++index) nodes[index] = expressions_.load(*values[index]);
    const std::span<uint32_t> targets = character_.code.copy(locals);
    for (uint32_t& target : targets) target += expressions_.firstLocal;
    return character_.code.make(Computation{nodes, targets, function});
}

StatementCode StateLoader::loadBlock(const Statement& statement, const Block& block) {
    StatementCode made{.kind = StatementCode::Kind::condition, .span = statement.span};
    if (block.kind == Block::Kind::choice) made.kind = StatementCode::Kind::choice;
    if (block.kind == Block::Kind::whileLoop) made.kind = StatementCode::Kind::loop;
    if (block.kind == Block::Kind::forLoop) {
        made.kind = StatementCode::Kind::countedLoop;
        made.computation = computationOf(block.range, block.counter);
    } else {
        made.test = clausesOf(block.conditions);
    }
    made.body = loadBody(block.body);
    const std::span<const StatementCode> otherwise = loadBody(block.otherwise);
    made.otherwise = otherwise.empty() ? nullptr : otherwise.data();
    // It is looked into for the sake of any part that runs in a hit pause.
    made.runsInHitPause = runsInHitPause(statement) || anyOf(made.body, &StatementCode::runsInHitPause) ||
                          anyOf(otherwise, &StatementCode::runsInHitPause);
    if (statement.persistence == 1 || !state_) return made;
    if (made.kind != StatementCode::Kind::condition)
        made = {.kind = StatementCode::Kind::condition,
                .runsInHitPause = made.runsInHitPause,
                .test = clausesOf({}),
                .body = {character_.code.make(made), 1},
                .span = statement.span};
    made.persistence = periodOf(statement.persistence);
    made.position = state_->positionCount++;
    return made;
}

StatementCode StateLoader::loadScripted(const Statement& statement) {
    if (const Block* block = statement.block()) return loadBlock(statement, *block);
    StatementCode made{.runsInHitPause = runsInHitPause(statement), .span = statement.span};
    if (const auto* let = std::get_if<Let>(&statement.form)) {
        made.kind = StatementCode::Kind::assignment;
        made.computation = computationOf(let->values, let->locals);
    } else if (const auto* call = std::get_if<Call>(&statement.form)) {
        made.kind = StatementCode::Kind::call;
        made.computation = computationOf(call->arguments, call->results, &functionFor(*call, statement.span));
    } else if (const auto* jump = std::get_if<Jump>(&statement.form)) {
        made.kind = *jump == Jump::breakLoop ? StatementCode::Kind::leaveLoop : StatementCode::Kind::nextIteration;
    } else {
        made.kind = StatementCode::Kind::controller;
        made.controller =
            character_.code.make(loadController(statement.controller(), expressions_, character_, options_));
    }
    return made;
}

std::vector<StatementCode> StateLoader::loadAll(std::span<const Statement> statements) {
    if (statements.empty()) return {};
    const Nesting nesting(session_, statements[0].span);
    deepest_ = std::max(deepest_, ++depth_);
    const AtExit leaving([&] { --depth_; });
    std::vector<StatementCode> made;
    for (const Statement& statement : statements)
        attempt([&] {
            const Block* block = statement.block();
            const SiteMark mark =
                sites_.mark(statement, block ? block->conditions : std::span<const Condition>(), *expressions_.packer);
            made.emplace_back(loadScripted(statement)).mark = mark;
        });
    // A statement without expressions takes time too.
    expressions_.nodeCount += made.size();
    return made;
}

std::span<const StatementCode> StateLoader::loadBody(std::span<const Statement> statements) {
    return character_.code.copy<StatementCode>(loadAll(statements));
}

void StateLoader::add(const State& source, std::string_view name, bool isCommon, Packer& packer) {
    const auto [place, isNew] = character_.states.try_emplace(*source.number);
    StateCode& state = *(state_ = &place->second);
    const size_t nodesBefore = expressions_.nodeCount;
    expressions_.packer = &packer;
    expressions_.firstLocal = state.localCount;
    const SiteMark mark = sites_.beginState(source, name, !state.body.mark.stops, state.localCount);
    if (source.script) state.localCount += static_cast<uint32_t>(source.script->locals.size());
    if (isNew) {
        state.number = *source.number;
        state.isCommon = isCommon;
        state.body.mark = mark;
        state.body.span = source.head->span;
        readType(source.statedef, "type", state.type);
        readType(source.statedef, "movetype", state.moveType);
        readType(source.statedef, "physics", state.physics);
        state.head = loadController(source.statedef, expressions_, character_, options_);
    }
    if (state.number < 0 && state.number >= lastOfTurn)
        character_.negativeStates[static_cast<size_t>(-state.number)] = &state;
    if (options_.setup.rules.skipsMalformedHeaders)
        for (const auto& [span, fate] : source.malformedHeaders)
            session_.report(say::leftOut, span, whatIsLeftOut(fate));

    std::vector<StatementCode> statements(state.body.body.begin(), state.body.body.end());
    if (source.script) {
        for (const StatementCode& made : loadAll(source.body)) statements.push_back(made);
    } else {
        for (const Statement& statement : source.body)
            attempt([&] {
                if (const std::optional<StatementCode> made = loadTriggered(statement)) statements.push_back(*made);
            });
        linkFailures(std::exchange(necessaryLines_, {}));
    }
    state.cost += statements.size() - state.body.body.size() + expressions_.nodeCount - nodesBefore;
    state.body.body = character_.code.copy<StatementCode>(statements);
    if (lister_) lister_->add(source);
}

} // namespace kiln::mtl::engine
