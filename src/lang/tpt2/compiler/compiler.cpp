#include "lang/tpt2/compiler/compiler.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/compiler/lints.h"
#include "lang/tpt2/optimiser/costs.h"
#include "lang/tpt2/optimiser/packing.h"
#include "lang/tpt2/syntax/script_parser.h"

namespace kiln::tpt2 {
namespace {

void noteCostliestLines(Report& report, const Script& script) {
    constexpr size_t mostShown = 3;
    std::vector<LineCost> costs = costsOf(script);
    std::stable_sort(costs.begin(), costs.end(),
                     [](const LineCost& a, const LineCost& b) { return a.actions > b.actions; });
    for (const LineCost& cost : std::span(costs).first(std::min(costs.size(), mostShown)))
        if (cost.actions > 1) report.note(cost.span, formatted("this line takes {} actions", cost.actions));
}

/// Lowers a script's statements to actions, and checks that the game can hold them.
void makeActions(Session& session, CompiledScript& compiled) {
    const Tpt2Options& options = session.options.tpt2;
    Script& script = compiled.script;
    const Calls calls(session, script, compiled.structure);
    for (Line& condition : script.conditions) {
        condition.node = calls.substituted(condition.node, condition.span);
        if (condition.node->has(isUnlowered))
            session.report(say::callNeedsActions, condition.span, "a condition of the script");
    }
    Packer packer(session, script, compiled.structure, calls);
    script.actions = packer.plain();
    compiled.isExported = script.hasLines() || compiled.unchecked;
    if (session.options.lint) compiled.unreached = unreachedLines(script.actions);
    if (compiled.unchecked) return;
    if (options.optimises) script.actions = packer.optimised();

    const auto most = static_cast<size_t>(std::clamp<int>(options.maxActions, 1, mostActions));
    if (script.actions.size() <= most) return;
    const Line& excess = script.actions[most];
    Report report = session.report(say::tooManyActions, excess.site ? excess.site : excess.span, script.actions.size(),
                                   most == mostActions ? "the game" : "'--max-actions'", most);
    noteCostliestLines(report, script);
    if (const size_t packed = options.optimises ? SIZE_MAX : packer.optimised().size(); packed <= most)
        report.note({}, formatted("'-O' packs it into {}", packed));
}

} // namespace

CompiledScript compileScript(Session& session, Libraries& libraries, SourceId source, const std::string& name) {
    const size_t errorsBefore = session.diagnostics.errorCount();
    CompiledScript compiled = parseScript(session, libraries, source, name);
    if (session.diagnostics.errorCount() == errorsBefore) attempt([&] { makeActions(session, compiled); });
    return compiled;
}

} // namespace kiln::tpt2
