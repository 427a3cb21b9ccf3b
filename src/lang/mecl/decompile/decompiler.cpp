#include "lang/mecl/decompile/decompiler.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/codegen/compiler.h"
#include "lang/mecl/decompile/script_printer.h"
#include "lang/mecl/games/fitting.h"
#include "lang/mecl/stage/stage_files.h"
#include "source/shift_jis.h"
#include "support/paths.h"

namespace kiln::mecl {
namespace {

/// A statement that does not compile is left out, so that its sub comes out different.
std::string rebuilt(Session& session, Tables& tables, MeclSyntax syntax, const std::string& text) {
    const PolicyScope policy(session.diagnostics);
    policy->isSilent = true;
    const SourceId source = session.sources.add("the decompiled text", text);
    return (syntax == MeclSyntax::thecl ? compileThecl : compileMecl)(session, tables, source, nullptr);
}

/// Gives each sub that came out different its next form. False if none has one left.
bool fallBack(const EclFile& file, std::string_view result, std::vector<Form>& forms) {
    std::set<std::pair<std::string_view, std::string_view>> built;
    if (!result.empty())
        for (const EclSub& sub : readEclFile(result).subs) built.emplace(sub.name, sub.bytes);
    bool hasChanged = false;
    for (size_t index = 0; index < forms.size(); ++index) {
        const EclSub& sub = file.subs[index];
        if (built.contains({sub.name, sub.bytes}) || forms[index] == Form::raw) continue;
        forms[index] = forms[index] == Form::structured ? Form::flat : Form::raw;
        hasChanged = true;
    }
    return hasChanged;
}

/// The text has the maps' names, so it says where they are, as seen from its own folder.
std::string mapDirectives(const Options& options, const std::string& outputPath) {
    std::string lines;
    for (const std::string& map : options.mecl.maps)
        lines += formatted("#eclmap \"{}\"\n", wayBetween(folderOf(outputPath), map, options.workingFolder));
    return lines;
}

} // namespace

std::string decompileScript(Session& session, std::string_view bytes, Span span, const std::string& outputPath) {
    const MeclOptions& options = session.options.mecl;
    const MeclSyntax syntax = syntaxOf(session.options, outputPath);
    const std::string& path = session.sources.path(span.source);
    Tables tables(session, outputPath == "-" ? path : outputPath);
    const auto [file, ambiguity] = readScript(session, tables, bytes, span);
    session.result.subjects = ambiguity.games;
    // The debugger's source is never saved, so a guess there misleads no later build.
    if (!ambiguity.isHarmless && !session.options.run.isDebugged)
        session.fail(say::needsGame, span, join(ambiguity.games, ", "));
    if (!ambiguity.games.empty())
        session.report(say::unsureOfGame, span, join(ambiguity.games, ", "), tables.game().name);
    tables.choose(tables.game(), true);
    for (const EclSub& sub : file.subs)
        if (sub.repeatsName) session.report(say::repeatedSub, span, shiftJisToUtf8(sub.name));
    SiblingCalls siblingCalls;
    if (!options.thecl.isDropIn)
        forEachSibling(session, tables.game(), path, file.header.ecli,
                       [&](const EclFile& sibling) { addCallsOf(sibling, siblingCalls); });
    try {
        ScriptPrinter printer(session, tables, syntax, file, siblingCalls);
        std::vector<Form> forms(file.subs.size(), options.thecl.isRaw ? Form::listing : Form::structured);
        std::string text = printer.print(forms);
        while (!options.thecl.isRaw) {
            std::string result;
            const size_t errors = session.diagnostics.silencedErrorCount();
            attempt([&] { result = rebuilt(session, tables, syntax, text); });
            if (result == bytes && errors == session.diagnostics.silencedErrorCount()) break;
            // An error that changed no byte could be in any sub.
            if (result == bytes) result.clear();
            if (!fallBack(file, result, forms)) throw Malformed{0, "no source gives exactly this file's header"};
            text = printer.print(forms);
        }
        for (const auto& [sub, offset] : printer.strayJumps)
            session.report(say::strayJump, span, shiftJisToUtf8(sub), offset);
        if (syntax == MeclSyntax::thecl && !printer.beyondThecl.empty())
            session.report(say::notForThecl, span, printer.beyondThecl);
        if (!options.thecl.isDropIn) text.insert(0, mapDirectives(session.options, outputPath));
        return text;
    } catch (const Malformed& error) {
        session.fail(say::corruptFile, span, error.offset, error.problem);
    }
}

} // namespace kiln::mecl
