#include "lang/mtl/language.h"

#include "lang/mtl/assets/character.h"
#include "lang/mtl/assets/definition.h"
#include "lang/mtl/codegen/compiler.h"
#include "lang/mtl/guide.h"
#include "lang/mtl/ide/editing.h"
#include "lang/mtl/sim/loading.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

constexpr std::string_view folderExtension = ".CNS";

Unit unitOf(const std::string& input) {
    const std::string extension = extensionOf(input);
    if (extension == ".def") return {"mtl", input, withExtension(input, folderExtension), true};
    return {"mtl", input, withExtension(input, extension == ".cns" ? ".out.cns" : ".cns")};
}

void build(Program& program, Inputs inputs) {
    Session& session = program.session;
    const std::string& input = inputs[0];
    const std::string output =
        session.options.output.empty() && input != "-" ? unitOf(input).output : session.outputPath(input, "");
    if (extensionOf(input) == ".def") return buildCharacter(program, input, output);
    program.folder = folderOf(input);
    for (const std::string& path : inputs)
        if (const auto source = session.loader.load(path)) loadFile(program, *source);
    compileProgram(program);
    if (session.wantsResult()) session.produce(output, writeFile(program));
}

void compile(Session& session, Inputs inputs) {
    Program program(session);
    const AtExit indexing([&] {
        if (session.index) indexProgram(program);
    });
    build(program, inputs);
}

std::vector<Unit> projectsIn(const FileSystem& files, const std::string& folder,
                             const std::vector<FolderEntry>& entries, bool isNamed) {
    std::vector<Unit> characters;
    for (const FolderEntry& entry : entries) {
        if (entry.kind != FileKind::file || extensionOf(entry.name) != ".def") continue;
        const std::string path = joinPath(folder, entry.name);
        const DefinitionKind kind = kindOfDefinition(files, path);
        if (kind == DefinitionKind::character || (kind == DefinitionKind::builtCharacter && isNamed))
            characters.push_back(unitOf(path));
    }
    return characters;
}

} // namespace

constinit const Language language{.name = "mtl",
                                  .extensions = ".mtl .inc .cns .def .st .cmd",
                                  .outputExtension = ".cns",
                                  .editing = &editing,
                                  .guide = &guide,
                                  .compile = compile,
                                  .loadWorld = play::loadWorld,
                                  .projectsIn = projectsIn,
                                  .projectsOwnSubfolders = true,
                                  .unitOf = unitOf,
                                  .folderExtension = folderExtension};

} // namespace kiln::mtl
