#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/state_compiler.h"

// ZSS is checked with the same expressions and parameters as CNS, and gives no lines.
namespace kiln::mtl {

void StateCompiler::scriptCall(const zss::Statement& call) {
    const zss::Name& name = call.function;
    const zss::Routine* const* found = program_.functions.find(name.text);
    if (!found) {
        // Later builds look for a function when it is called. By itself, a file may be meant to follow others.
        if (program_.game.isLaterBuild)
            program_.mentions.functions.push_back({name.text, name.span, state_});
        else if (program_.isWhole)
            session_.reportUnknown("function", name.span, Speller(name.text).offerAll(program_.functions));
        return;
    }
    const zss::Routine& function = **found;
    session_.noteUse(name.span, name.text, function.name);
    const auto placeOf = [&](Span span) {
        const auto file = findIf(program_.files, [&](const SourceFile& each) { return each.source == span.source; });
        return std::pair(file - program_.files.begin(), span.end);
    };
    if (!program_.game.isLaterBuild && placeOf(function.extent) > placeOf(name.span))
        session_
            .report(say::refused, name.span, formatted("'{}' is called before the end of its definition", name.text))
            .note(function.name, "it is defined here");
    if (call.values.size() != function.parameterCount)
        session_.report(say::argumentCount, call.span, name.text, function.parameterCount, call.values.size());
    if (!call.targets.empty() && call.targets.size() != function.resultCount)
        session_.report(
            say::refused, call.span,
            formatted("'{}' gives {} result(s), not {}", name.text, function.resultCount, call.targets.size()));
}

void StateCompiler::scriptBlock(const zss::Statement& block, const Context& context) {
    const bool wasSwitchedOff = checker.isSwitchedOff;
    const bool askedExistence = checker.asksExistence;
    entries_.groups.begin();
    for (size_t index = 0; index < block.values.size(); ++index)
        attempt([&] {
            const Syntax& test = *block.values[index];
            entries_.groups.add(index + 1, entries_.groups.analyse(*checker.condition(test, context)), test.span);
        });
    checker.isSwitchedOff = wasSwitchedOff || entries_.groups.finish(block.values.size());
    scriptStatements(block.body, context);
    checker.isSwitchedOff = wasSwitchedOff;
    scriptStatements(block.otherwise, context);
    checker.asksExistence = askedExistence;
}

void StateCompiler::scriptStatements(std::span<const zss::Statement> statements, const Context& context) {
    using Kind = zss::Statement::Kind;
    for (const zss::Statement& statement : statements) {
        for (const zss::Name& target : statement.targets)
            if (const zss::Name* local = state_->script->findLocal(target.text))
                session_.noteUse(target.span, local->text, local->span);
        if (statement.kind == Kind::block || statement.kind == Kind::whileLoop) {
            scriptBlock(statement, context);
            continue;
        }
        for (const Syntax* value : statement.values) attempt([&] { checker.condition(*value, context); });
        scriptStatements(statement.body, context);
        if (statement.kind == Kind::call) scriptCall(statement);
        state_->mayRelease = state_->mayRelease || statement.kind == Kind::call;
        if (!statement.controller) continue;
        attempt([&] {
            const Entry& type = statement.controller->entries[0];
            const ControllerSpec* spec = findController(type.value);
            if (spec && spec->setsVariable) return;
            parameters(*statement.controller, spec ? *spec : ikemenController(type, context), context);
        });
    }
}

} // namespace kiln::mtl
