#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/load/state_reader.h"
#include "support/at_exit.h"

// Turns ZSS into the same statements as CNS.
namespace kiln::mtl::engine {

const FunctionCode& StateReader::functionFor(const zss::Statement& call) {
    const zss::Name& name = call.function;
    KnownFunction* known = functions_.find(name.text);
    if (!known || known->isBeingRead) session_.reportUnknown("function", name.span, Speller(name.text)).abandon();
    const zss::Routine& routine = *known->routine;
    if (call.values.size() != routine.parameterCount || call.targets.size() > routine.resultCount)
        session_.fail(say::argumentCount, call.span, name.text, routine.parameterCount, call.values.size());
    if (!known->code) {
        const Nesting nesting(session_, call.span);
        const auto outer =
            std::tuple(expressions_.routine, expressions_.firstLocal, depth_, deepest_, title_, localNames_);
        std::tie(expressions_.routine, expressions_.firstLocal, depth_, deepest_) = std::tuple(&routine, 0U, 0U, 0U);
        known->isBeingRead = true;
        beginScript(routine);
        const size_t nodesBefore = expressions_.nodeCount;
        const std::span<const StatementCode> body = scriptOf(routine.body, nullptr);
        known->code = character_.code.make(FunctionCode{body, static_cast<uint32_t>(routine.parameterCount),
                                                        static_cast<uint32_t>(routine.locals.size()),
                                                        1 + expressions_.nodeCount - nodesBefore, deepest_});
        known->isBeingRead = false;
        std::tie(expressions_.routine, expressions_.firstLocal, depth_, deepest_, title_, localNames_) = outer;
    }
    deepest_ = std::max(deepest_, depth_ + known->code->depth);
    session_.enforce(limits::nesting, depth_ + known->code->depth, call.span);
    return *known->code;
}

const Computation* StateReader::computationOf(const zss::Statement& source) {
    std::vector<const Node*> values;
    std::vector<uint32_t> targets;
    values.reserve(source.values.size());
    targets.reserve(source.targets.size());
    for (const Syntax* value : source.values) values.push_back(expressions_.read(*value));
    for (const zss::Name& target : source.targets) targets.push_back(expressions_.slotOf(target));
    const FunctionCode* function = source.kind == zss::Statement::Kind::call ? &functionFor(source) : nullptr;
    return character_.code.make(
        Computation{character_.code.copy<const Node*>(values), character_.code.copy<uint32_t>(targets), function});
}

/// With no test at all, it always holds.
std::span<const Clause> StateReader::anyOfTests(std::span<const Syntax* const> tests) {
    std::vector<Clause> clauses;
    for (const Syntax* test : tests) {
        const auto next = static_cast<uint32_t>(clauses.size() + 1);
        clauses.push_back({expressions_.read(*test), Clause::holds, next == tests.size() ? Clause::fails : next});
    }
    if (tests.empty()) clauses.push_back({expressions_.literal(true), Clause::holds, Clause::fails});
    return character_.code.copy<Clause>(clauses);
}

StatementCode StateReader::scriptBlockOf(const zss::Statement& source, StateCode* state) {
    using Kind = zss::Statement::Kind;
    StatementCode block{.kind = StatementCode::Kind::condition, .span = source.span};
    if (source.kind == Kind::choice) block.kind = StatementCode::Kind::choice;
    if (source.kind == Kind::whileLoop) block.kind = StatementCode::Kind::loop;
    if (source.kind == Kind::forLoop) {
        block.kind = StatementCode::Kind::countedLoop;
        block.computation = computationOf(source);
    } else {
        block.test = anyOfTests(source.values);
    }
    block.body = scriptOf(source.body, state);
    const std::span<const StatementCode> otherwise = scriptOf(source.otherwise, state);
    block.otherwise = otherwise.empty() ? nullptr : otherwise.data();
    // It is looked into for the sake of any part that runs in a hit pause.
    block.runsInHitPause = source.ignoresHitPause || anyOf(block.body, &StatementCode::runsInHitPause) ||
                           anyOf(otherwise, &StatementCode::runsInHitPause);
    if (!source.persistence || !state) return block;
    if (block.kind != StatementCode::Kind::condition)
        block = {.kind = StatementCode::Kind::condition,
                 .runsInHitPause = block.runsInHitPause,
                 .test = anyOfTests({}),
                 .body = {character_.code.make(block), 1},
                 .span = source.span};
    block.persistence = *source.persistence <= 0 ? INT32_MAX : *source.persistence;
    block.counter = state->counterCount++;
    return block;
}

StatementCode StateReader::scriptStatementOf(const zss::Statement& source, StateCode* state) {
    using Kind = zss::Statement::Kind;
    StatementCode made{
        .kind = StatementCode::Kind::assignment, .runsInHitPause = source.ignoresHitPause, .span = source.span};
    switch (source.kind) {
    case Kind::call: made.kind = StatementCode::Kind::call; [[fallthrough]];
    case Kind::let:
    case Kind::effect: made.computation = computationOf(source); break;
    case Kind::breakLoop: made.kind = StatementCode::Kind::leaveLoop; break;
    case Kind::continueLoop: made.kind = StatementCode::Kind::nextIteration; break;
    case Kind::controller:
        made.kind = StatementCode::Kind::controller;
        made.controller = character_.code.make(controllerOf(*source.controller, specOf(source.controller->entries[0])));
        break;
    default: return scriptBlockOf(source, state);
    }
    return made;
}

std::span<const StatementCode> StateReader::scriptOf(std::span<const zss::Statement> source, StateCode* state) {
    if (source.empty()) return {};
    const Nesting nesting(session_, source[0].span);
    deepest_ = std::max(deepest_, ++depth_);
    const AtExit leaving([&] { --depth_; });
    std::vector<StatementCode> statements;
    for (const zss::Statement& statement : source)
        attempt([&] {
            const SiteMark mark = markScript(statement);
            statements.emplace_back(scriptStatementOf(statement, state)).mark = mark;
        });
    // A statement without expressions takes time too.
    expressions_.nodeCount += statements.size();
    return character_.code.copy<StatementCode>(statements);
}

} // namespace kiln::mtl::engine
