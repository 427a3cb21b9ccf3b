#include "mtl/language.h"

#include "core/paths.h"
#include "mtl/character.h"
#include "mtl/compiler.h"

namespace kiln::mtl {
namespace {

std::string defaultOutput(const std::string& input) {
    const std::string extension = extensionOf(input);
    return withExtension(input, extension == ".def" ? ".CNS" : extension == ".cns" ? ".out.cns" : ".cns");
}

void compile(Session& session, Inputs inputs) {
    const std::string& input = inputs[0];
    const std::string output =
        session.options.output.empty() && input != "-" ? defaultOutput(input) : session.outputPath(input, "");
    if (extensionOf(input) == ".def") return buildCharacter(session, input, output);
    Program program(session);
    program.folder = folderOf(input);
    for (const std::string& path : inputs)
        if (const auto source = session.load(path)) loadFile(program, *source);
    compileProgram(program);
    if (!session.failed()) session.produce(output, writeFile(program));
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

constinit const Language language{
    "mtl", ".mtl .inc .cns .def .st .cmd", ".cns", compile, nullptr, nullptr, projectsIn, true, defaultOutput};

} // namespace kiln::mtl
