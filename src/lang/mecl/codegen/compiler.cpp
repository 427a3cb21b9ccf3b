#include "lang/mecl/codegen/compiler.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/codegen/sub_compiler.h"
#include "lang/mecl/ide/editing.h"
#include "support/paths.h"

namespace kiln::mecl {
namespace {

/// A file, with the signatures of everything that it includes.
class MeclFile {
public:
    MeclFile(Session& session, Tables& tables, SourceId source)
        : settings(session, tables, {}), session_(session), tables_(tables) {
        seen_.insert(normalPath(session.sources.path(source)));
        file = &files_.emplace_back(preprocess(session, tables, source, session.options.mecl.skipPreprocessor));
        for (const Directive& directive : file->directives) attempt([&] { settings.apply(directive, file->isUtf8); });
    }

    void declareSubs() {
        own = scanSubs(session_, *file, settings);
        subs.keepsRepeats = settings.isExact;
        for (Sub& sub : own) {
            // Declaring one of default.ecl's subs does not change its name there.
            sub.plain = sub.plain || (!sub.body && tables_.isDefaultSub(sub.name));
            subs.add(session_, sub, false);
        }
        for (const Preprocessed::Include& include : file->includes)
            addIncluded(include, declarations[include.position]);
        subs.othersMayExist = settings.namesOtherScripts();
    }

    ScriptSettings settings;
    const Preprocessed* file;
    std::vector<Sub> own;
    SubTable subs;
    /// Each `#include` adds declarations. The key is its position in the text.
    std::map<size_t, std::string> declarations;

private:
    void addIncluded(const Preprocessed::Include& include, std::string& text) {
        if (!seen_.insert(normalPath(include.path)).second) return;
        const std::optional<SourceId> source = session_.loader.includeOnce(include.path, include.span);
        if (!source) return;
        const Preprocessed& other = files_.emplace_back(preprocess(session_, tables_, *source, false));
        for (Sub& sub : scanSubs(session_, other, settings))
            if (!sub.quoted && subs.add(session_, included_.emplace_back(std::move(sub)), true))
                text += (text.empty() ? "" : " ") + included_.back().declaration();
        for (const Preprocessed::Include& nested : other.includes) addIncluded(nested, text);
    }

    Session& session_;
    const Tables& tables_;
    std::deque<Preprocessed> files_;
    std::deque<Sub> included_;
    std::set<std::string> seen_;
};

std::map<int32_t, std::string> namesOf(const Frame& frame) {
    std::map<int32_t, std::string> names;
    for (const auto& [name, local] : frame.locals) {
        const bool isPoint = local.type == Type::point;
        names[local.offset] = std::string(name) + (isPoint ? ".x" : "");
        if (isPoint) names[local.offset + 4] = std::string(name) + ".y";
    }
    return names;
}

} // namespace

MeclSyntax syntaxOf(const Options& options, std::string_view path) {
    const std::string extension = extensionOf(path);
    if (extension == ".tecl" || options.mecl.thecl.isDropIn) return MeclSyntax::thecl;
    return extension == ".mecl" ? MeclSyntax::mecl : options.mecl.syntax;
}

std::string compileMecl(Session& session, Tables& tables, SourceId source, Origins* origins) {
    MeclFile unit(session, tables, source);
    unit.declareSubs();
    if (session.index)
        for (const auto& [name, overloads] : unit.subs.all())
            for (const Sub* sub : overloads) indexSub(*session.index, *sub);
    if (session.index) offerNames(*session.index, tables, MeclSyntax::mecl);
    SubCompiler compiler(session, tables, unit.settings, unit.subs, unit.file->isUtf8);
    ScriptBuilder builder(session, tables, unit.file->text.size(), origins);
    for (const Sub& sub : unit.own) {
        if (!sub.body) continue;
        if (sub.isMain() && !sub.plain) session.report(say::decoratedName, sub.span, sub.name);
        compiler.compile(sub);
        const Frame& frame = compiler.frame();
        if (session.index) indexLocals(*session.index, sub, frame);
        builder.add({sub.linkName(), sub.span, sub.types, compiler.code(), frame.size(),
                     builder.wantsLocals() ? namesOf(frame) : std::map<int32_t, std::string>()});
    }
    return builder.finish(unit.settings);
}

std::string expandedSource(Session& session, Tables& tables, SourceId source) {
    MeclFile unit(session, tables, source);
    if (!unit.file->includes.empty()) unit.declareSubs();
    std::string text;
    size_t done = 0;
    for (const auto& [position, declarations] : unit.declarations) {
        text.append(unit.file->text, done, position - done).append(declarations);
        done = position;
    }
    return text.append(unit.file->text, done);
}

} // namespace kiln::mecl
