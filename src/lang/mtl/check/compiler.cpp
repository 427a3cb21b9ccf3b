#include "lang/mtl/check/compiler.h"

#include "lang/mtl/catalogue.h"

namespace kiln::mtl {
namespace {

/// Named states without an id get numbers far from the engine's, and from those that characters tend to use.
void numberStates(Program& program) {
    int32_t next = 700'000;
    for (State& state : program.states) {
        if (state.number) continue;
        const CommonState* common = findCommonState(state.name);
        while (program.statesByNumber.contains(next)) ++next;
        state.number = common && !program.statesByNumber.contains(common->number) ? common->number : next;
        program.statesByNumber[*state.number] = &state;
    }
}

} // namespace

const Entry& requiredEntry(Session& session, const Section& section, std::string_view key) {
    const Entry* entry = section.find(key);
    if (!entry || entry->value.empty())
        session.fail(say::missingKey, section.span, session.sources.text(section.span), key);
    return *entry;
}

void allowOnly(Session& session, const Section& section, std::initializer_list<std::string_view> keys) {
    for (const Entry& entry : section.entries) {
        if (entry.key.empty()) session.failExpecting("'key = value'", entry.span, entry.value);
        if (!isAnyOf(entry.key, keys)) session.reportUnknown("key", entry.keySpan, Speller(entry.key).offerAll(keys));
    }
}

std::string_view validName(Session& session, std::string_view text, Span span) {
    if (!isName(text)) session.failExpecting("a name", span, text.empty() ? "\n" : text);
    return text;
}

void compileProgram(Program& program) {
    const MtlOptions& options = program.session.options.mtl;
    program.reserve(Bank::var, options.reservedVars, {});
    program.reserve(Bank::fvar, options.reservedFloatVars, {});
    // Whatever a broken definition left out would be missed again at each use.
    if (!program.session.goesOn()) return;
    const PolicyScope policy(program.session.diagnostics);
    policy->dropsEchoes = program.session.failed();
    numberStates(program);
    compileStates(program);
    if (program.session.failed()) return;
    allocateVariables(program);
    if (options.map && !program.session.failed()) program.session.result.printed += describeAllocation(program);
}

} // namespace kiln::mtl
