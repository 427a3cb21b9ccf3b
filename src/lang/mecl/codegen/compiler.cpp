#include "lang/mecl/codegen/compiler.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/codegen/sub_compiler.h"
#include "lang/mecl/ide/editing.h"
#include "lang/mecl/sema/lints.h"
#include "support/paths.h"

namespace kiln::mecl {
namespace {

/// A file, with the signatures of everything that it includes.
class Unit {
public:
    Unit(Session& session, const Tables& tables, SourceId source) : session_(session), tables_(tables) {
        seen_.insert(normalPath(session.sources.path(source)));
        file = &files_.emplace_back(preprocess(session, tables, source, session.options.mecl.skipPreprocessor));
    }

    void declareSubs() {
        own = scanSubs(session_, *file);
        for (Sub& sub : own) {
            // Declaring one of default.ecl's subs does not change its name there.
            sub.plain = sub.plain || (!sub.body && tables_.isDefaultSub(sub.name));
            subs.add(session_, sub, false);
        }
        for (const Preprocessed::Include& include : file->includes)
            addIncluded(include, declarations[include.position]);
        subs.othersMayExist = std::any_of(file->lists.ecli.begin(), file->lists.ecli.end(),
                                          [](const std::string& name) { return name != "default.ecl"; });
    }

    const Preprocessed* file;
    std::vector<Sub> own;
    SubTable subs;
    /// What each `#include` adds, by its position in the text.
    std::map<size_t, std::string> declarations;

private:
    void addIncluded(const Preprocessed::Include& include, std::string& text) {
        if (!seen_.insert(normalPath(include.path)).second) return;
        const std::optional<SourceId> source = session_.loader.includeOnce(include.path, include.span);
        if (!source) return;
        const Preprocessed& other = files_.emplace_back(preprocess(session_, tables_, *source, false));
        for (Sub& sub : scanSubs(session_, other))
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

SubOrigins originsOf(const Code& code, const Frame& frame) {
    SubOrigins origins;
    for (const Step& step : code) origins.steps.push_back(step.span);
    for (const auto& [name, local] : frame.locals) {
        const bool isPoint = local.type == Type::point;
        origins.locals[local.offset] = std::string(name) + (isPoint ? ".x" : "");
        if (isPoint) origins.locals[local.offset + 4] = std::string(name) + ".y";
    }
    return origins;
}

} // namespace

std::string compileScript(Session& session, const Tables& tables, SourceId source,
                          std::map<std::string, SubOrigins>* origins) {
    Unit unit(session, tables, source);
    unit.declareSubs();
    if (session.index)
        for (const auto& [name, overloads] : unit.subs.all())
            for (const Sub* sub : overloads) indexSub(*session.index, *sub);
    SubCompiler compiler(session, tables, unit.subs, unit.file->isUtf8);
    Linter linter(session, tables);
    constexpr size_t codePerByte = 3;
    EclWriter writer(std::min(unit.file->text.size(), limits::outputSize.most / 16) * codePerByte);
    for (const Sub& sub : unit.own) {
        if (!sub.body) continue;
        if (sub.name == "main" && !sub.plain) session.report(say::decoratedName, sub.span, sub.name);
        compiler.compile(sub);
        if (session.index) indexLocals(*session.index, sub, compiler.frame);
        if (session.failed()) continue;
        if (session.options.lint)
            linter.add(sub, compiler.code, originsOf(compiler.code, compiler.frame), compiler.frame.size());
        if (session.purpose == Purpose::analyse) continue;
        if (origins) (*origins)[sub.linkName()] = originsOf(compiler.code, compiler.frame);
        writer.beginSub(sub.linkName());
        encode(compiler.code, writer);
        session.enforce(limits::outputSize, writer.size(), sub.span);
    }
    if (session.options.lint && !session.failed()) linter.finish();
    return writer.finish(unit.file->lists);
}

std::string expandedSource(Session& session, const Tables& tables, SourceId source) {
    Unit unit(session, tables, source);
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
