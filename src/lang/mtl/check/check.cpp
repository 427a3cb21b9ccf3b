#include "lang/mtl/check/check.h"

#include "lang/mtl/check/custom_states.h"
#include "lang/mtl/check/declarations.h"
#include "lang/mtl/check/state_compiler.h"
#include "lang/mtl/check/state_list.h"

namespace kiln::mtl {
namespace {

/// Named states without an id get numbers far from the engine's, and from those that characters tend to use.
void numberStates(Program& program) {
    constexpr int32_t firstFreeNumber = 700'000;
    int32_t next = firstFreeNumber;
    for (State& state : program.character.states) {
        if (state.number) continue;
        const CommonState* common = findCommonState(state.name);
        while (program.character.statesByNumber.contains(next)) ++next;
        state.number = common && !program.character.statesByNumber.contains(common->number) ? common->number : next;
        program.character.statesByNumber[*state.number] = &state;
    }
}

void declareAll(Program& program) {
    const std::optional<Definition>& definition = program.input.definition;
    const std::span<const Section> sections = definition ? definition->ini.sections : std::span<const Section>();
    for (const Section& section : sections)
        if (section.is(SectionKind::compiler)) readCompilerSettings(program, section);
    if (program.target.isIkemen) noteOwnNames(program, sections);
    for (const StateFile& file : program.input.stateFiles) declareFile(program, file);
    for (const Section& section : sections)
        if (section.is(SectionKind::globals) && program.session.goesOn()) declareGlobals(program, section);
    const MtlOptions& options = program.session.options.mtl;
    program.reserve(Bank::var, options.reservedVars, {});
    program.reserve(Bank::fvar, options.reservedFloatVars, {});
}

void checkAll(Program& program) {
    Session& session = program.session;
    declareAll(program);
    // Whatever a broken definition left out would be missed again at each use.
    if (!session.goesOn()) return;
    const PolicyScope policy(session.diagnostics);
    policy->dropsEchoes = session.failed();
    numberStates(program);
    compileStates(program);
    if (!session.failed()) findCustomStates(program.character);
}

} // namespace

Character checkCharacter(Session& session, const CharacterFiles& files, const Inventories& inventories) {
    Character character(files.target);
    character.usesEngineStates = files.usesEngineStates;
    checkFileNames(session, files);
    Program program(session, files, inventories, character);
    try {
        attempt([&] { checkAll(program); });
    } catch (const Stopped&) {
        // An editor still wants the names in a file that has passed a limit.
        if (!session.index) throw;
    }
    return character;
}

ExprPtr checkTypedExpression(Session& session, Span span, Character& scratch, const NameResolver& resolver) {
    CharacterFiles files(session);
    files.target.isIkemen = true;
    const Inventories none;
    Program program(session, files, none, scratch);
    const DialectScope dialect(program, Dialect::zss);
    Checker checker(program);
    checker.unknown = Checker::Unknown::report;
    checker.resolver = &resolver;
    const Syntax& syntax = EntryChecker::parse(program, scratch.arena, session.sources.text(span), span);
    const ExprPtr value = checker.condition(syntax, {&program.modules.front()});
    if (session.failed()) throw Abandoned{};
    return value;
}

} // namespace kiln::mtl
