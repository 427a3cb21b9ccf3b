#include "lang/tpt2/sim/loading.h"

#include "lang/tpt2/compiler/compiler.h"
#include "lang/tpt2/decompile/decompiler.h"
#include "lang/tpt2/format/call_codec.h"
#include "source/encoding.h"
#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

std::shared_ptr<const Program> loadSources(Session& session, Inputs inputs) {
    session.loader.recode = legacyToUtf8;
    const std::vector<Workspace> workspaces = loadWorkspaces(session, inputs);
    Libraries libraries(session, workspaces);
    std::vector<Script> scripts;
    std::deque<CompiledScript> sources;
    for (const Workspace& workspace : workspaces)
        for (const auto& [source, name] : workspace.scripts) {
            CompiledScript made = compileScript(session, libraries, source, name);
            if (session.failed() || !made.isExported) continue;
            scripts.push_back(asExported(session, made.script, source));
            if (session.options.run.isDebugged) sources.push_back(std::move(made));
        }
    if (session.failed()) throw Abandoned{};
    return loadProgram(session, std::move(scripts), session.sources.wholeFile(inputs[0]), std::move(sources));
}

/// Its scripts are compiled as the files that importing would write, in a folder with the backup's name.
std::shared_ptr<const Program> loadBackup(Session& session, const Bundle& backup, const std::string& path) {
    MemoryFileSystem files(&session.files);
    std::vector<std::string> folders;
    for (Artifact& file : filesOf(session, backup)) {
        const std::string place = joinPath(path + "#", file.path);
        if (!contains(folders, folderOf(place))) folders.push_back(folderOf(place));
        files.set(place, std::move(file.bytes));
    }
    Session inner(files, session.options);
    const AtExit passOn([&] {
        session.result.printed += inner.result.printed;
        session.result.diagnostics.insert(session.result.diagnostics.end(), inner.result.diagnostics.begin(),
                                          inner.result.diagnostics.end());
    });
    return loadSources(inner, folders);
}

} // namespace

std::shared_ptr<const Program> loadInputs(Session& session, Inputs inputs, bool compiled) {
    if (!compiled) return loadSources(session, inputs);
    const Span file = session.sources.wholeFile(inputs[0]);
    std::optional<std::string> bytes = session.loader.readBytes(inputs[0]);
    if (!bytes) throw Abandoned{};
    Bundle bundle = readBundle(session, decodeSource(std::move(*bytes)), file);
    return bundle.saved.empty() ? loadProgram(session, std::move(bundle.scripts), file)
                                : loadBackup(session, bundle, inputs[0]);
}

} // namespace kiln::tpt2
