#include "lang/tpt2/ide/script_names.h"

#include "lang/tpt2/ir/trees.h"
#include "lang/tpt2/syntax/script_parser.h"
#include "source/encoding.h"
#include "support/paths.h"

namespace kiln::tpt2 {
namespace {

NameMention mentionAt(const Sources& sources, std::string_view name, Span span) {
    if (!span) return {std::string(name), ""};
    return {std::string(name), normalPath(sources.path(span.source)), static_cast<size_t>(sources.line(span) - 1),
            static_cast<size_t>(sources.line({span.source, span.end, span.end}))};
}

ScriptNames namesOf(const Sources& sources, const Workspace::Member& member, const CompiledScript& compiled) {
    ScriptNames names{normalPath(sources.path(member.source)),
                      member.name,
                      mentionAt(sources, compiled.script.name, compiled.nameSpan),
                      {},
                      {}};
    for (const auto& [span, path] : compiled.imports)
        names.imports.push_back(mentionAt(sources, normalPath(path), span));
    for (const auto& [span, argument] : compiled.scriptArguments)
        forEachLeaf(*argument, [&, &site = span](const Node& leaf) {
            if (leaf.isConstant()) names.calls.push_back(mentionAt(sources, leaf.text, site));
        });
    return names;
}

} // namespace

std::vector<ScriptNames> scriptNamesIn(const FileSystem& files, const Options& options,
                                       const std::vector<std::string>& folders) {
    std::vector<ScriptNames> all;
    for (const std::string& folder : folders)
        for (const FolderEntry& entry : files.list(folder)) {
            if (!isScriptFile(entry)) continue;
            Session session(files, options, Purpose::analyse);
            session.loader.recode = legacyToUtf8;
            try {
                const std::vector<Workspace> workspaces =
                    loadWorkspaces(session, std::array{joinPath(folder, entry.name)});
                Libraries libraries(session, workspaces);
                for (const Workspace::Member& member : workspaces[0].scripts)
                    all.push_back(
                        namesOf(session.sources, member, parseScript(session, libraries, member.source, member.name)));
            } catch (const Stopped&) {
                // A script that passes a limit cannot be exported either.
            }
        }
    return all;
}

const ScriptNames* calleeOf(std::span<const ScriptNames> scripts, const ScriptNames& caller, const std::string& name) {
    for (const std::string& wanted : {std::string(packageOf(caller.own.name)) + name, name})
        for (const ScriptNames& script : scripts)
            if (script.own.name == wanted && folderOf(script.path) == folderOf(caller.path)) return &script;
    for (const ScriptNames& script : scripts)
        if (script.own.name == name && !packageOf(name).empty()) return &script;
    return nullptr;
}

} // namespace kiln::tpt2
