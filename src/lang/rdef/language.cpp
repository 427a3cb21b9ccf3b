#include "lang/rdef/language.h"

#include "draw/png.h"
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

#include <unordered_map>

namespace kiln::rdef {
namespace {

uint64_t keyOf(const Resource& resource) { return uint64_t{resource.code} << 32 | static_cast<uint32_t>(resource.id); }

bool hasDuplicates(const std::vector<Resource>& resources) {
    std::vector<uint64_t> keys(resources.size());
    std::transform(resources.begin(), resources.end(), keys.begin(), keyOf);
    // Ids mostly ascend, which a merge sort gains from.
    std::stable_sort(keys.begin(), keys.end());
    return std::adjacent_find(keys.begin(), keys.end()) != keys.end();
}

/// Of resources with one type and id, the last stays. Unless merging, that is an error.
void resolveDuplicates(Session& session, std::vector<Resource>& resources, bool merging) {
    if (!hasDuplicates(resources)) return;
    std::unordered_map<uint64_t, size_t> latest(resources.size());
    for (size_t index = 0; index < resources.size(); ++index) {
        const Resource& resource = resources[index];
        const auto [entry, isNew] = latest.emplace(keyOf(resource), index);
        if (!isNew && !merging)
            session.report(say::duplicateResource, resource.span, codeText(resource.code), resource.id)
                .note(resources[entry->second].span, "the other is here");
        entry->second = index;
    }

    std::vector<Resource> kept;
    for (size_t index = 0; index < resources.size(); ++index)
        if (latest[keyOf(resources[index])] == index) kept.push_back(resources[index]);
    resources = std::move(kept);
}

std::vector<Resource> readResources(Session& session, const std::string& path, std::string_view bytes) {
    const Span file = session.sources.wholeFile(path);
    try {
        return readResourceFile(session, file, bytes);
    } catch (const Malformed& error) {
        session.fail(say::corruptFile, file, error.offset, error.problem);
    }
}

std::vector<Resource> resourcesOf(Session& session, Inputs inputs) {
    std::vector<Resource> resources;
    const std::string& mergeWith = session.options.rdef.mergeWith;
    if (!mergeWith.empty() && session.files.kind(mergeWith) != FileKind::missing) {
        const std::string old = session.loader.readBytes(mergeWith).value_or("");
        resources = readResources(session, mergeWith, old);
        if (isProgram(old)) session.fail(say::mergeIntoProgram, session.sources.wholeFile(mergeWith));
    }
    for (const std::string& input : inputs)
        if (const auto source = session.loader.load(input)) parseScript(session, *source, resources);
    resolveDuplicates(session, resources, !mergeWith.empty());
    return resources;
}

void compile(Session& session, Inputs inputs) {
    const std::vector<Resource> resources = resourcesOf(session, inputs);
    if (resources.size() > layout::mostResources)
        session.report(say::tooManyResources.warningIf(session.options.rdef.toleratesExcess),
                       resources[layout::mostResources].span, resources.size(), layout::mostResources);
    if (session.options.lint) lintResources(session, resources);
    if (!session.wantsResult()) return;
    session.sources.discardTexts();
    session.produce(session.outputPath(inputs[0], ".rsrc"), writeResourceFile(resources));
}

/// Whether a compiler of scripts wrote these bytes. BeOS used the same container, but its own messages.
bool isCanonical(const std::vector<Resource>& resources, std::string_view bytes) {
    const auto fromBeOs = [](const Resource& resource) {
        return resource.name == "BEOS:FILE_TYPES" &&
               (resource.data.starts_with("1BOF") || resource.data.starts_with("2BOF"));
    };
    return std::none_of(resources.begin(), resources.end(), fromBeOs) && writeResourceFile(resources) == bytes;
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
    const std::vector<Resource> resources =
        compiled ? readResources(session, inputs[0], session.loader.readBytes(inputs[0]).value_or(""))
                 : resourcesOf(session, inputs);
    if (session.failed()) throw Abandoned{};
    return encodePng(drawIcons(session, resources, session.sources.wholeFile(inputs[0])));
}

bool isCompiledForm(std::string_view path, std::string_view bytes) {
    return extensionOf(path) == ".rsrc" || hasResourceMagic(bytes);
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
                                  .preview = preview};

} // namespace kiln::rdef
