#include "lang/tpt2/compiler/lints.h"

#include "lang/tpt2/catalogue.h"
#include "lang/tpt2/ir/trees.h"

namespace kiln::tpt2 {

std::vector<Span> unreachedLines(const std::vector<Line>& actions) {
    std::vector<bool> reached(actions.size());
    for (std::vector<int64_t> pending{1}; !pending.empty();) {
        const int64_t line = std::max<int64_t>(pending.back(), 1);
        pending.pop_back();
        const auto index = static_cast<size_t>(line - 1);
        if (index >= actions.size() || reached[index]) continue;
        reached[index] = true;
        const Node& action = *actions[index].node;
        bool isComputed = false;
        if (isJump(action))
            forEachLeaf(*action.arguments[0], [&](const Node& target) {
                isComputed = isComputed || target.function;
                pending.push_back(target.integer());
            });
        if (isComputed) return {};
        if (!action.calls(Builtin::jump)) pending.push_back(line + 1);
    }
    std::vector<Span> starts;
    for (size_t index = 1; index < actions.size(); ++index)
        if (!reached[index] && reached[index - 1]) starts.push_back(actions[index].span);
    return starts;
}

void Linter::check(const CompiledScript& compiled, SourceId source) {
    const Script& script = compiled.script;
    // A variable may also be reached by its name in a string.
    std::set<std::string_view> strings;
    for (const std::vector<Line>* section : {&script.conditions, &script.actions})
        for (const Line& line : *section)
            forEachNode(*line.node, [&](const Node& node) {
                if (node.type == Type::string && node.isConstant()) strings.insert(node.text);
            });

    for (const Scope& scope : compiled.scopes)
        for (const auto& [name, symbol] : scope.symbols) {
            // What a library declares is there for other scripts.
            const bool own = symbol.span.source == source && script.hasLines();
            if (own && !symbol.used && !strings.contains(name))
                session_.report(say::unusedName, symbol.span, symbol.kindName(), name);
            if (symbol.kind != Symbol::Kind::global) continue;
            const Symbol& first =
                globals_.emplace(std::string(name) + (symbol.isArray ? "[]" : ""), symbol).first->second;
            if (first.type != symbol.type)
                session_.report(say::globalTypesDiffer, symbol.span, name, nameOf(symbol.type), nameOf(first.type))
                    .note(first.span, "the other is here");
        }
    for (const Span span : compiled.unreached) session_.report(say::unreachableLine, span);

    if (compiled.isExported) scripts_.insert(script.name);
    for (const Line& line : script.actions) {
        const Node& action = *line.node;
        if (action.function && action.function->namesScript() && action.arguments[0]->isConstant())
            mentions_.push_back(
                {std::string(action.arguments[0]->text), script.name.substr(0, script.name.find(':') + 1), line.span});
    }
}

void Linter::checkScriptNames(bool isWhole) {
    for (const auto& [name, package, span] : mentions_) {
        if (name.empty() || scripts_.contains(package + name) || scripts_.contains(name)) continue;
        Speller speller(name);
        for (const std::string_view script : scripts_)
            speller.offer(script).offer(script.starts_with(package) ? script.substr(package.size()) : script);
        // A name with a package may be that of a script that the player has installed apart.
        if (!speller.best().empty() || (isWhole && name.find(':') == std::string::npos))
            session_.report(say::missingScript, span, name).suggest(speller);
    }
}

} // namespace kiln::tpt2
