#include "lang/rdef/language.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/decompile/decompiler.h"
#include "lang/rdef/format/programs.h"
#include "lang/rdef/format/resource_file.h"
#include "lang/rdef/guide.h"
#include "lang/rdef/ide/editing.h"
#include "lang/rdef/preview/picture.h"
#include "lang/rdef/sema/lints.h"
#include "lang/rdef/syntax/parser.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::rdef {
namespace {

std::vector<Resource> resourcesOf(Session& session, Inputs inputs) {
    std::vector<Resource> resources;
    const std::string& mergeWith = session.options.rdef.mergeWith;
    if (!mergeWith.empty() && session.files.kind(mergeWith) != FileKind::missing) {
        const std::string old = session.loader.readBytes(mergeWith).value_or("");
        resources = readResources(session, mergeWith, old);
        if (isProgram(old)) session.fail(say::mergeIntoProgram, session.sources.wholeFile(mergeWith));
    }
    for (const std::string& input : inputs) {
        const std::optional<SourceId> source = session.loader.load(input);
        if (!source) continue;
        std::vector<Resource> own = parseScript(session, *source);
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
            const std::vector<Resource> resources = readResources(session, input, *bytes);
            decompiler.add(resources, session.sources.wholeFile(input), isCanonical(resources, *bytes));
        });
    decompiler.finish();
}

std::string preview(Session& session, Inputs inputs, bool compiled) {
    const std::vector<Resource> resources = compiled || extensionOf(inputs[0]) == ".hvif"
                                                ? loadResources(session, inputs[0], false)
                                                : resourcesOf(session, inputs);
    if (session.failed()) throw Abandoned{};
    return pictureOf(session, resources, session.sources.wholeFile(inputs[0]));
}

bool isCompiledForm(std::string_view path, std::string_view bytes) {
    return isOneOf(extensionOf(path), {".rsrc", ".hvif"}) || bytes.starts_with(vectorIconMagic) ||
           hasResourceMagic(bytes);
}

} // namespace

constinit const Language language{.name = "rdef",
                                  .extensions = ".rdef",
                                  .outputExtension = ".rsrc",
                                  .editing = &editing,
                                  .guide = &guide,
                                  .compile = compile,
                                  .decompile = decompile,
                                  .isCompiledForm = isCompiledForm,
                                  .preview = preview,
                                  .drawsSvg = true};

} // namespace kiln::rdef
