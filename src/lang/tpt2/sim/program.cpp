#include "lang/tpt2/sim/program.h"

#include <numeric>

namespace kiln::tpt2 {
namespace {

void markSites(const Sources& sources, const Script& script, ScriptDebugData& debug, Sites& sites) {
    std::set<int32_t> loopHeads;
    for (size_t index = 0; index < script.actions.size(); ++index)
        if (const Node& action = *script.actions[index].node; isJump(action))
            forEachLeaf(*action.arguments[0], [&](const Node& leaf) {
                if (leaf.isConstant() && leaf.number <= static_cast<double>(index + 1))
                    loopHeads.insert(leaf.integer());
            });
    const auto nameAt = [&](Span span) -> std::string_view {
        const size_t scope = debug.scopeAt(span);
        return scope == 0 ? script.name : debug.source.structure.routines[debug.source.scopes[scope].routine].name;
    };
    sites.beginRoutine({script.name, script.name.substr(script.name.find(':') + 1)});
    for (const Line& line : script.actions)
        debug.marks.push_back(
            sites.add(sources, {{line.site, nameAt(line.site)}, {line.span, nameAt(line.span)}, {line.macro, "macro"}},
                      loopHeads.contains(static_cast<int32_t>(debug.marks.size() + 1))));
}

} // namespace

size_t ScriptDebugData::scopeAt(Span span) const {
    for (size_t index = 1; index < source.scopes.size(); ++index)
        if (const Span extent = source.scopes[index].extent;
            extent.source == span.source && extent.begin <= span.begin && span.begin < extent.end)
            return index;
    return 0;
}

const Location& Program::locationOf(const Line& line) const {
    const auto found = locations.find(&line);
    return found == locations.end() ? file : found->second;
}

const Script* Program::scriptNamed(const std::string& name, const Script* caller) const {
    const std::string own = caller ? caller->name.substr(0, caller->name.find(':') + 1) + name : name;
    for (const std::string* wanted : {&own, &name})
        for (const Script& script : scripts)
            if (script.name == *wanted || (!caller && script.name.ends_with(":" + name))) return &script;
    return nullptr;
}

const Function* findImpulse(std::string_view name) {
    const Function* function = findFunction(name.substr(0, name.find('(')));
    return function && function->result == Type::impulse ? function : nullptr;
}

Diagnostic unknownImpulse(std::string_view name) {
    Speller speller(name);
    for (const Function& each : functions())
        if (each.result == Type::impulse) speller.offer(each.name);
    Diagnostic error = diagnosticOf(say::unknownName, {}, "impulse", name);
    error.suggestion = speller.best();
    return error;
}

std::shared_ptr<const Program> loadProgram(Session& session, std::vector<Script> scripts, Span file,
                                           std::deque<CompiledScript> sources) {
    if (scripts.empty()) session.fail(say::nothingToShow, file, "scripts with lines");
    const RunOptions& options = session.options.run;
    std::vector<size_t> order(scripts.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_partition(order.begin(), order.end(), [&](size_t index) {
        const size_t colon = scripts[index].name.find(':');
        return colon == 0 || colon == std::string::npos;
    });
    const auto program = std::make_shared<Program>();
    program->file = session.sources.locate(file);
    program->start = options.start;
    program->profiles = session.options.tpt2.profiles;
    if (const std::string& path = session.options.tpt2.model; !path.empty()) program->model = loadModel(session, path);
    for (const size_t index : order) {
        const Script& script = program->scripts.emplace_back(std::move(scripts[index]));
        if (!options.isDebugged) continue;
        program->debug.push_back({sources.empty() ? CompiledScript() : std::move(sources[index])});
        markSites(session.sources, script, program->debug.back(), program->sites);
    }
    for (const Script& script : program->scripts)
        for (const std::vector<Line>* section : {&script.impulses, &script.conditions, &script.actions})
            for (const Line& line : *section)
                if (line.span) program->locations.emplace(&line, session.sources.locate(line.span));
    for (const RunOptions::Input& input : options.inputs)
        if (!findImpulse(input.name)) session.diagnostics.adopt(unknownImpulse(input.name));
    if (!options.start.empty() && !program->scriptNamed(options.start, nullptr))
        session.reportUnknown("script", file, Speller(options.start).offerAll(program->scripts));
    if (session.failed()) throw Abandoned{};
    return program;
}

} // namespace kiln::tpt2
