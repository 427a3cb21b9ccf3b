#include "lang/rdef/language.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/decompile/decompiler.h"
#include "lang/rdef/format/programs.h"
#include "lang/rdef/format/resource_file.h"
#include "lang/rdef/guide.h"
#include "lang/rdef/icon/conversion.h"
#include "lang/rdef/ide/editing.h"
#include "lang/rdef/preview/picture.h"
#include "lang/rdef/sema/lints.h"
#include "lang/rdef/syntax/parser.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::rdef {
namespace {

constexpr std::string_view iconExtensions = ".hvif .iom .svg";

bool isIconFile(std::string_view path) { return contains(split(iconExtensions, ' '), extensionOf(path)); }

/// The resources of a resource file or a program, or the one that an icon's file stands for.
std::vector<Resource> compiledResources(Session& session, const std::string& path, std::string_view bytes) {
    return readResources(session, path, extensionOf(path) == ".svg" ? hvifOfFile(session, path) : bytes);
}

std::vector<Resource> loadCompiled(Session& session, const std::string& path) {
    const std::optional<std::string> bytes = session.loader.readBytes(path);
    if (!bytes) throw Abandoned{};
    std::vector<Resource> resources = compiledResources(session, path, *bytes);
    const Span file = session.sources.wholeFile(path);
    for (Resource& resource : resources) resource.span = file;
    return resources;
}

std::vector<Resource> loadScript(Session& session, const std::string& path) {
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) return {};
    // Haiku's own icons have no extension.
    const std::string_view text = session.sources.text(*source);
    if (text.starts_with(iconOMaticMagic) || text.starts_with(vectorIconMagic)) return loadCompiled(session, path);
    return parseScript(session, *source);
}

std::vector<Resource> resourcesOf(Session& session, Inputs inputs) {
    std::vector<Resource> resources;
    const std::string& mergeWith = session.options.rdef.mergeWith;
    if (!mergeWith.empty() && session.files.kind(mergeWith) != FileKind::missing) {
        const std::string old = session.loader.readBytes(mergeWith).value_or("");
        resources = readResources(session, mergeWith, old);
        if (isProgram(old)) session.fail(say::mergeIntoProgram, session.sources.wholeFile(mergeWith));
    }
    for (const std::string& input : inputs) {
        std::vector<Resource> own = isIconFile(input) ? loadCompiled(session, input) : loadScript(session, input);
        if (resources.empty())
            resources = std::move(own);
        else
            resources.insert(resources.end(), own.begin(), own.end());
    }
    resolveDuplicates(session, resources, !mergeWith.empty());
    return resources;
}

void compile(Session& session, Inputs inputs) {
    const std::vector<Resource> resources = resourcesOf(session, inputs);
    checkCapacity(session, resources);
    if (session.options.lint) {
        lintIcons(session, resources);
        lintResources(session, resources);
    }
    if (!session.wantsResult()) return;
    session.sources.discardTexts();
    session.produce(session.outputPath(inputs[0], ".rsrc"), writeResourceFile(resources), {isResourceFile, false});
}

/// Whether a compiler of scripts wrote these bytes. BeOS used the same container, but its own messages.
bool isCanonical(const std::vector<Resource>& resources, std::string_view bytes) {
    const auto fromBeOs = [](const Resource& resource) {
        return resource.name == "BEOS:FILE_TYPES" &&
               (resource.data.starts_with("1BOF") || resource.data.starts_with("2BOF"));
    };
    return !anyOf(resources, fromBeOs) && writeResourceFile(resources) == bytes;
}

void decompile(Session& session, Inputs inputs) {
    Decompiler decompiler(session, session.outputPath(inputs[0], ".rdef"));
    for (const std::string& input : inputs)
        attempt([&] {
            const std::optional<std::string> bytes = session.loader.readBytes(input);
            if (!bytes) return;
            const std::vector<Resource> resources = compiledResources(session, input, *bytes);
            decompiler.add(resources, session.sources.wholeFile(input), isCanonical(resources, *bytes));
        });
    decompiler.finish();
}

std::string preview(Session& session, Inputs inputs, bool compiled) {
    const std::vector<Resource> resources = compiled ? loadCompiled(session, inputs[0]) : resourcesOf(session, inputs);
    if (session.failed()) throw Abandoned{};
    return pictureOf(session, resources, session.sources.wholeFile(inputs[0]));
}

bool isCompiledForm(std::string_view path, std::string_view bytes) {
    return extensionOf(path) == ".rsrc" || isIconFile(path) || bytes.starts_with(vectorIconMagic) ||
           hasResourceMagic(bytes) || isIconOMatic(bytes);
}

} // namespace

constinit const Language language{.name = "rdef",
                                  .extensions = ".rdef",
                                  .dataExtensions = iconExtensions,
                                  .outputExtension = ".rsrc",
                                  .editing = &editing,
                                  .guide = &guide,
                                  .compile = compile,
                                  .decompile = decompile,
                                  .isCompiledForm = isCompiledForm,
                                  .preview = preview,
                                  .drawsSvg = true};

} // namespace kiln::rdef
