#include "mtl/language.h"

#include "core/paths.h"
#include "mtl/character.h"
#include "mtl/compiler.h"
#include "mtl/editing.h"
#include "mtl/player.h"

namespace kiln::mtl {
namespace {

std::string defaultOutput(const std::string& input) {
    const std::string extension = extensionOf(input);
    return withExtension(input, extension == ".def" ? ".CNS" : extension == ".cns" ? ".out.cns" : ".cns");
}

void build(Program& program, Inputs inputs) {
    Session& session = program.session;
    const std::string& input = inputs[0];
    const std::string output =
        session.options.output.empty() && input != "-" ? defaultOutput(input) : session.outputPath(input, "");
    if (extensionOf(input) == ".def") return buildCharacter(program, input, output);
    program.folder = folderOf(input);
    for (const std::string& path : inputs)
        if (const auto source = session.load(path)) loadFile(program, *source);
    compileProgram(program);
    if (!session.failed() && !session.index) session.produce(output, writeFile(program));
}

void compile(Session& session, Inputs inputs) {
    Program program(session);
    const AtExit indexing([&] {
        if (session.index) indexProgram(program);
    });
    build(program, inputs);
}

void run(Session& session, Inputs inputs, bool) {
    Program program(session);
    build(program, inputs);
    session.result.artifacts.clear();
    if (!session.failed()) runStates(program, writeStates(program));
}

std::vector<Unit> projectsIn(const FileSystem& files, const std::string& folder,
                             const std::vector<FolderEntry>& entries) {
    std::vector<Unit> characters;
    for (const FolderEntry& entry : entries)
        if (const std::string path = joinPath(folder, entry.name);
            entry.kind == FileKind::file && extensionOf(path) == ".def" && isCharacter(files, path))
            characters.push_back({"mtl", path, defaultOutput(path)});
    return characters;
}

} // namespace

constinit const Language language{.name = "mtl",
                                  .extensions = ".mtl .inc .cns .def .st .cmd",
                                  .outputExtension = ".cns",
                                  .editing = &editing,
                                  .compile = compile,
                                  .run = run,
                                  .projectsIn = projectsIn,
                                  .projectsOwnSubfolders = true,
                                  .defaultOutput = defaultOutput};

} // namespace kiln::mtl
