#include "lang/mtl/tools/convert/mtl_translator.h"

namespace kiln::mtl {
namespace {

class Translator {
public:
    Translator(Session& session, const CharacterFiles& files, const LoweredCharacter& lowered)
        : files_(files), character_(lowered.character),
          writer_(session, lowered, pool_, files.definition && !files.target.isModern) {}

    /// CNS forgives many slips, and only MTL's checker knows them all. So drafts are checked until no more are found.
    Translation translate(const DraftChecker& check) {
        if (!check(draft(false)).empty()) {
            allowsIkemen_ = true;
            for (size_t known = SIZE_MAX; known != writer_.refused.size();) {
                known = writer_.refused.size();
                writer_.refused.merge(check(draft(false)));
            }
            allowsIkemen_ = false;
            allowsIkemen_ = !check(draft(false)).empty();
        }
        return draft(true);
    }

private:
    bool hasStates(const SourceFile& file) const {
        return !file.script &&
               anyOf(character_.states, [&](const State& state) { return state.head->span.source == file.source; });
    }

    Translation draft(bool makesTemplates) {
        const std::optional<Definition>& definition = files_.definition;
        std::vector<WrittenSection> sections;
        std::vector<std::pair<SourceId, size_t>> ends;
        for (const SourceFile& file : character_.files) {
            if (!hasStates(file)) continue;
            writer_.write(file,
                          !definition || file.source == definition->commands || file.source == definition->constants,
                          sections);
            ends.emplace_back(file.source, sections.size());
        }
        if (makesTemplates) foldRepeats(sections, pool_);
        Translation translation{".mtl"};
        const std::string globals = writer_.globals();
        size_t next = 0;
        for (const auto& [source, end] : ends) {
            std::string text = definition || globals.empty() ? "" : globals + '\n';
            for (; next < end; ++next) text += sections[next].above + sections[next].text;
            translation.texts[source] = formatted("{}\n", trim(text));
        }
        translation.sections = globals;
        if (allowsIkemen_)
            translation.sections += formatted("{}[Compiler]\nallow_ikemen = true\n", globals.empty() ? "" : "\n");
        return translation;
    }

    const CharacterFiles& files_;
    const Character& character_;
    NamePool pool_;
    MtlWriter writer_;
    /// The character uses something that MUGEN lacks.
    bool allowsIkemen_ = false;
};

} // namespace

Translation translateToMtl(Session& session, const CharacterFiles& files, const LoweredCharacter& lowered,
                           const DraftChecker& check) {
    return Translator(session, files, lowered).translate(check);
}

} // namespace kiln::mtl
