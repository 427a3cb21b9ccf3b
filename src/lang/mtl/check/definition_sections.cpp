#include "lang/mtl/check/declarations.h"

// The sections that MTL adds to a `.def`.
namespace kiln::mtl {
namespace {

void declareGlobal(Program& program, const Entry& entry) {
    const bool isSystem = startsWithIgnoringCase(entry.key, "sysvar") && isSpace(charAt(entry.key, 6));
    const std::string_view name = validName(program.session, trim(entry.key.substr(isSystem ? 6 : 0)),
                                            entry.key.empty() ? entry.span : entry.keySpan);
    if (Variable* const* first = program.character.globals.find(name); first || isMugenTrigger(name))
        program.session.reportDuplicate("name", name, entry.keySpan, first ? (*first)->span : Span()).abandon();
    Variable* global = program.character.globals[name] =
        &program.character.variables.emplace_back(Variable{name, entry.keySpan, nullptr, isSystem});
    program.setType(*global, program.typeNamed(entry.value, entry.span), entry.span);
}

} // namespace

void readCompilerSettings(Program& program, const Section& section) {
    Strictness& strict = program.strict;
    const std::pair<std::string_view, bool*> flags[] = {
        {"no_implicit_conversion", &strict.noImplicitConversion},
        {"no_numeric", &strict.noNumeric},
        {"no_implicit_bool", &strict.noImplicitBool},
        {"no_implicit_enum", &strict.noImplicitEnum},
        {"no_changestate_expression", &strict.noStateExpression},
        {"allow_changestate_target", &strict.mayEnterTargetStates},
        {"allow_target_variables", &program.character.mayUseTargetVariables}};
    for (const Entry& entry : section.entries) {
        const auto* flag =
            std::find_if(std::begin(flags), std::end(flags), [&](const auto& each) { return entry.is(each.first); });
        if (flag != std::end(flags))
            *flag->second = isAnyOf(entry.value, {"true", "1"});
        else if (entry.is("reserve_vars") || entry.is("reserve_fvars"))
            attempt(
                [&] { program.reserve(entry.is("reserve_vars") ? Bank::var : Bank::fvar, entry.value, entry.span); });
        else if (!entry.is("no_compiler_internal"))
            program.session.reportUnknown(
                "setting", entry.keySpan,
                Speller(entry.key).offerAll(flags).offer("reserve_vars").offer("reserve_fvars"));
    }
}

void declareGlobals(Program& program, const Section& section) {
    for (const Entry& entry : section.entries) attempt([&] { declareGlobal(program, entry); });
}

} // namespace kiln::mtl
