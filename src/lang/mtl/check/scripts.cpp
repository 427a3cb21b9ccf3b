#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/state_compiler.h"

// ZSS is checked with the same expressions and parameters as CNS.
namespace kiln::mtl {

void StateCompiler::checkCall(const zss::Statement& call) {
    const zss::Name& name = call.function;
    const State* const* found = program_.character.functions.find(name.text);
    if (!found) {
        // The engine looks for a function when it is called, so it may be in one of the game's files.
        program_.character.mentions.functions.push_back({name.text, name.span, state_});
        return;
    }
    const zss::Routine& function = *(*found)->script;
    session_.noteUse(name.span, name.text, function.name);
    if (call.values.size() != function.parameterCount)
        session_.report(say::argumentCount, call.span, name.text, function.parameterCount, call.values.size());
    if (!call.targets.empty() && call.targets.size() != function.resultCount)
        session_.report(
            say::refused, call.span,
            formatted("'{}' gives {} result(s), not {}", name.text, function.resultCount, call.targets.size()));
}

std::span<const uint32_t> StateCompiler::scriptTargets(const zss::Statement& source) {
    const zss::Routine& routine = *state_->script;
    ShortList<uint32_t> indexes;
    for (const zss::Name& target : source.targets) {
        const zss::Name& local = *routine.findLocal(target.text);
        session_.noteUse(target.span, local.text, local.span);
        indexes.push_back(static_cast<uint32_t>(&local - routine.locals.data()));
    }
    return arena_.copy(indexes.all());
}

std::optional<Exprs> StateCompiler::scriptValues(const zss::Statement& source, const Context& context) {
    ShortList<ExprPtr> values;
    for (const Syntax* value : source.values) attempt([&] { values.push_back(checker.condition(*value, context)); });
    return values.size() == source.values.size() ? std::optional<Exprs>(arena_.copy(values.all())) : std::nullopt;
}

std::optional<Block> StateCompiler::scriptBlock(const zss::Statement& source, const Context& context) {
    const bool wasSwitchedOff = checker.isSwitchedOff;
    const bool askedExistence = checker.asksExistence;
    // Any of a case's tests will do, so each is a group.
    ShortList<Condition> conditions;
    entries_.groups.begin();
    for (uint32_t index = 0; index < source.values.size(); ++index)
        attempt([&] {
            const Syntax& test = *source.values[index];
            const ExprPtr value = checker.condition(test, context);
            entries_.groups.add(index + 1, entries_.groups.analyse(*value), test.span);
            conditions.push_back(
                {value, arena_.make(Entry{"if", session_.sources.text(test.span), {}, test.span}), index + 1});
        });
    Block block{source.kind == zss::Statement::Kind::whileLoop ? Block::Kind::whileLoop : Block::Kind::conditional,
                arena_.copy(conditions.all())};
    checker.isSwitchedOff = wasSwitchedOff || entries_.groups.finish(source.values.size());
    block.body = arena_.copy<Statement>(scriptStatements(source.body, context));
    checker.isSwitchedOff = wasSwitchedOff;
    block.otherwise = arena_.copy<Statement>(scriptStatements(source.otherwise, context));
    checker.asksExistence = askedExistence;
    return conditions.size() == source.values.size() ? std::optional(block) : std::nullopt;
}

std::optional<Statement> StateCompiler::scriptStatement(const zss::Statement& source, const Context& context) {
    using Kind = zss::Statement::Kind;
    const auto made = [&](const auto& form) {
        return Statement{form, source.span, source.persistence.value_or(1), source.ignoresHitPause,
                         commentsAbove(session_.sources, source.span)};
    };
    if (source.kind == Kind::block || source.kind == Kind::whileLoop) {
        const std::optional<Block> block = scriptBlock(source, context);
        return block ? std::optional(made(arena_.make(*block))) : std::nullopt;
    }
    const std::span<const uint32_t> targets = scriptTargets(source);
    const std::optional<Exprs> values = scriptValues(source, context);
    const std::span<const Statement> body = arena_.copy<Statement>(scriptStatements(source.body, context));
    if (source.kind == Kind::call) {
        checkCall(source);
        state_->mayRelease = true;
    }
    if (!values) return std::nullopt;
    switch (source.kind) {
    case Kind::choice: return made(arena_.make(Block{.kind = Block::Kind::choice, .body = body}));
    case Kind::forLoop:
        return made(
            arena_.make(Block{.kind = Block::Kind::forLoop, .body = body, .range = *values, .counter = targets}));
    case Kind::call: return made(Call{source.function, *values, targets});
    case Kind::breakLoop: return made(Jump::breakLoop);
    case Kind::continueLoop: return made(Jump::continueLoop);
    case Kind::controller: break;
    default: return made(Let{targets, *values});
    }
    const Entry& type = source.controller->entries[0];
    const ControllerSpec* spec = findController(type.value);
    if (!spec || spec->origin != Origin::Mugen) spec = &ikemenController(type, context);
    // The parser has refused it.
    if (spec->has(SetsVariable)) return std::nullopt;
    parameters(*source.controller, *spec, context);
    const Controller controller{
        .spec = spec, .arguments = arena_.copy<Argument>(arguments_), .section = source.controller};
    for (const Argument& argument : controller.arguments)
        if (controller.leavesUnread(argument))
            session_.report(say::refused, argument.source->span,
                            formatted("Ikemen has no use for this '{}'", argument.spec->name));
    return made(controller);
}

std::vector<Statement> StateCompiler::scriptStatements(std::span<const zss::Statement> statements,
                                                       const Context& context) {
    std::vector<Statement> made;
    for (const zss::Statement& source : statements)
        attempt([&] {
            if (const std::optional<Statement> statement = scriptStatement(source, context)) made.push_back(*statement);
        });
    return made;
}

} // namespace kiln::mtl
