#include "lang/mtl/tools/convert/conversion.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/check.h"
#include "lang/mtl/emit/comments.h"
#include "lang/mtl/emit/zss_writer.h"
#include "lang/mtl/tools/convert/mtl_translator.h"
#include "lang/mtl/tools/convert/proof.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

CharacterFiles filesOf(Session& session, const std::string& input) {
    if (extensionOf(input) != ".def") return looseFiles(session, std::array{input});
    confineToCharacter(session, input);
    return filesOfDefinition(session, input, DefinitionUse::playing);
}

/// Only what the engine cannot read matters here, since such a line is not converted. The rest is for `kiln check`.
LoweredCharacter compileQuietly(Session& session, const CharacterFiles& files, const Inventories& inventories) {
    const PolicyScope policy(session.diagnostics);
    policy->onlyWarning = say::passedOver.code;
    LoweredCharacter lowered = lower(session, checkCharacter(session, files, inventories));
    if (session.failed()) throw Abandoned{};
    return lowered;
}

class Converter {
public:
    Converter(Session& session, const std::string& input) : session_(session), input_(input) {
        const Span whole = session.sources.wholeFile(input);
        if (!files_.definition && isScript(input)) session.fail(say::notConvertible, whole, "this file is ZSS already");
        if (lowered_.character.states.empty()) session.fail(say::nothingToShow, whole, "states");
        for (const auto& [name, bytes] : assets_.copies) staged_.set(joinPath(folder_, name), bytes);
    }

    /// When a character without an `ikemenversion` changes state in a hit pause, Ikemen goes by the positions of
    /// controllers, which only CNS has. So the states in which that shows stay CNS.
    std::string toZss() {
        std::set<int32_t> staying;
        for (;;) {
            stage(inZss(staying));
            const engine::Verdict verdict = prove();
            const size_t count = staying.size();
            staying.insert(verdict.hitPauseStates.begin(), verdict.hitPauseStates.end());
            if (staying.size() == count) return finish(verdict) + remarkOn(staying);
        }
    }

    Translation inZss(const std::set<int32_t>& staying = {}) { return translateToZss(session_, lowered_, staying); }

    Translation inMtl() {
        for (const SourceFile& file : lowered_.character.files)
            if (file.dialect == Dialect::mtl)
                session_.fail(say::notConvertible, session_.sources.wholeFile(session_.sources.path(file.source)),
                              "this file is MTL already");
        return translateToMtl(session_, files_, lowered_,
                              [&](const Translation& draft) { return linesWithErrorsIn(draft); });
    }

    std::string toMtl() {
        stage(inMtl());
        return finish(prove());
    }

private:
    std::string remarkOn(const std::set<int32_t>& staying) const {
        std::vector<std::string> numerals;
        for (const State& state : lowered_.character.states)
            if (state.dialect == Dialect::cns && staying.contains(*state.number)) numerals.push_back(state.numeral());
        return numerals.empty()
                   ? ""
                   : formatted("; these states stay CNS, since ZSS would play their hit pauses differently: {}",
                               join(numerals, ", "));
    }

    /// What is neither converted nor a state stays in a file of the input's name.
    NamedTexts layOutFile(const Translation& translation) const {
        const SourceFile& file = lowered_.character.files.front();
        NamedTexts texts{{withExtension(fileNameOf(input_), translation.extension), translation.texts.at(file.source)}};
        if (std::string rest = otherSectionsWithPreamble(session_.sources, file) + translation.plainStates;
            !rest.empty())
            texts.emplace_back(fileNameOf(input_), std::move(rest));
        return texts;
    }

    void stage(Translation translation) {
        translation.isForEditing = true;
        texts_ = files_.definition ? layOutTranslation(session_, files_, lowered_.character, assets_, translation)
                                   : layOutFile(translation);
        for (const auto& [name, text] : texts_) staged_.set(joinPath(folder_, name), text);
    }

    std::vector<std::string> stagedInputs() const {
        if (files_.definition) return {joinPath(folder_, assets_.definitionName)};
        std::vector<std::string> paths;
        for (const auto& [name, text] : texts_) paths.push_back(joinPath(folder_, name));
        return paths;
    }

    /// Only a `.def` can allow Ikemen's names, so a file without one is tried as `--engine ikemen` would.
    Options trialOptions() const {
        Options options = session_.options;
        options.mtl.game = files_.game.folder.value_or("");
        if (!files_.definition) options.mtl.engine = MtlEngine::ikemen;
        return options;
    }

    LineSet linesWithErrorsIn(const Translation& draft) {
        stage(draft);
        const Options options = trialOptions();
        Session trial(staged_, options);
        const PolicyScope policy(trial.diagnostics);
        policy->dropsWarnings = true;
        const std::vector<std::string> inputs = stagedInputs();
        try {
            attempt([&] {
                checkCharacter(trial, files_.definition ? filesOfDefinition(trial, inputs[0], DefinitionUse::playing)
                                                        : looseFiles(trial, inputs));
            });
        } catch (const Stopped&) {
            // The next draft shows the errors that were too many.
        }
        LineSet lines;
        for (const auto& [name, text] : trial.failed() ? texts_ : NamedTexts()) {
            const std::vector<std::string_view> written = split(text, '\n');
            for (const Diagnostic& each : trial.result.diagnostics) {
                const Location& place = each.location;
                if (each.severity != Severity::error || place.line < 1 || fileNameOf(place.path) != name) continue;
                const std::string_view line = written.at(static_cast<size_t>(place.line - 1));
                lines.emplace(trim(line.substr(0, line.find(';'))));
            }
        }
        return lines;
    }

    engine::Verdict prove() {
        return engine::proveConversion(session_, staged_, std::array{input_}, stagedInputs(), trialOptions());
    }

    std::string finish(const engine::Verdict& verdict) {
        if (verdict.difference) {
            session_.diagnostics.adopt(*verdict.difference);
            throw Abandoned{};
        }
        if (files_.definition)
            produceCharacter(session_, folder_, std::move(texts_), std::move(assets_));
        else
            for (auto& [name, text] : texts_) session_.produce(joinPath(folder_, name), std::move(text));
        return verdict.summary;
    }

    Session& session_;
    const std::string& input_;
    const std::string& folder_ = session_.options.output;
    const CharacterFiles files_ = filesOf(session_, input_);
    Assets assets_ = files_.definition ? readAssets(session_, files_) : Assets();
    const LoweredCharacter lowered_ = compileQuietly(session_, files_, assets_.inventories);
    /// The result lies over the disk, so that it can be played before it is written.
    MemoryFileSystem staged_{&session_.files};
    NamedTexts texts_;
};

} // namespace

void convert(Session& session, const std::string& input, StateLanguage language) {
    Converter converter(session, input);
    session.result.summary = language == StateLanguage::zss ? converter.toZss() : converter.toMtl();
}

std::string translateFile(Session& session, const std::string& input, StateLanguage language) {
    Converter converter(session, input);
    return (language == StateLanguage::zss ? converter.inZss() : converter.inMtl()).texts.begin()->second;
}

} // namespace kiln::mtl
