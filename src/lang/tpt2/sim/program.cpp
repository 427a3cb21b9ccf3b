#include "lang/tpt2/sim/program.h"

namespace kiln::tpt2 {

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

std::shared_ptr<const Program> loadProgram(Session& session, std::vector<Script> scripts, Span file) {
    if (scripts.empty()) session.fail(say::nothingToShow, file, "scripts with lines");
    const RunOptions& options = session.options.run;
    std::stable_partition(scripts.begin(), scripts.end(), [](const Script& script) {
        const size_t colon = script.name.find(':');
        return colon == 0 || colon == std::string::npos;
    });
    const auto program =
        std::make_shared<Program>(Program{std::move(scripts), session.sources.locate(file), {}, options.start});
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
