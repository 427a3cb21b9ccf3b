#include "lang/mecl/stage/asset_lints.h"

#include "lang/mecl/assets/assets.h"
#include "lang/mecl/catalogue.h"
#include "lang/mecl/stage/stage_files.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

/// This is all that the lints need of an ANM file.
struct AnmOutline {
    std::string name;
    /// For each script, this has a sprite that it shows and that the file lacks, if there is one.
    std::vector<std::optional<int32_t>> missingSprites;
};

AnmOutline outlineOf(const AnmFile& file, const Game& game, std::string_view name) {
    const AnimationSets sets(game);
    size_t spriteCount = 0;
    for (const AnmEntry& entry : file) spriteCount += entry.sprites.size();
    AnmOutline outline{std::string(name), {}};
    for (const AnmEntry& entry : file)
        for (const AnmScript& script : entry.scripts) {
            std::optional<int32_t>& missing = outline.missingSprites.emplace_back();
            for (const TimedInstruction& instruction : script.script.code)
                if (const std::optional<int32_t> sprite = sets.of(entry).spriteShownBy(instruction);
                    sprite && std::cmp_greater_equal(*sprite, spriteCount))
                    missing = sprite;
        }
    return outline;
}

class AssetLinter {
public:
    AssetLinter(Session& session, const Tables& tables, const std::string& path, const EclFile& file)
        : session_(session), tables_(tables), game_(tables.game()), path_(path), file_(file),
          finder_(session.files, session.options.folderIndex) {}

    void lint(const EclSub& sub, const SubOrigins& origins) {
        std::set<size_t> jumpTargets;
        std::set<std::optional<int32_t>> selections;
        for (size_t index = 0; index < sub.code.size(); ++index) {
            const Instruction& instruction = sub.code[index];
            if (op::isJump(instruction.meaning)) jumpTargets.insert(sub.jumpTarget(index).value_or(0));
            if (instruction.meaning == op::selectAnm) selections.insert(constantOf(instruction, 0));
        }
        // The enemy's ANM file is known only from its choice to the next place where another may have been chosen.
        std::optional<int32_t> selected;
        for (size_t index = 0; index < std::min(sub.code.size(), origins.steps.size()); ++index) {
            const Instruction& instruction = sub.code[index];
            const Span span = origins.steps[index];
            if (op::isSubCall(instruction.meaning) || (selections.size() > 1 && jumpTargets.contains(index)))
                selected.reset();
            if (instruction.meaning == op::selectAnm)
                selected = instruction.difficulties == allDifficulties ? constantOf(instruction, 0) : std::nullopt;
            if (instruction.meaning == op::setSprite) lintAnimation(selected, constantOf(instruction, 1), span);
            if (instruction.meaning == op::playEffect)
                lintAnimation(constantOf(instruction, 0), constantOf(instruction, 1), span);
            if (instruction.meaning == op::startDialogue) lintDialogue(constantOf(instruction, 0), span);
        }
    }

private:
    /// Returns nothing for a variable, and for a negative number, which asks for nothing.
    std::optional<int32_t> constantOf(const Instruction& instruction, size_t index) {
        const auto parameters = tables_.parametersOf(instruction, reader_);
        if (!parameters || index >= parameters->size() || (*parameters)[index].isReference) return std::nullopt;
        const int32_t value = (*parameters)[index].value.asInt();
        return value >= 0 ? std::optional(value) : std::nullopt;
    }

    std::vector<std::string> foldersOfStage() const {
        std::vector<std::string> folders = session_.options.includeFolders;
        folders.insert(folders.begin(), folderOf(path_));
        return folders;
    }

    std::optional<AnmOutline> readOutline(int32_t number) {
        if (!listed_) {
            listed_ = file_.header.anim;
            const bool hasAnm = anyOf(foldersOfStage(), [&](const std::string& folder) {
                const std::set<std::string>& extensions = finder_.listingOf(folder).extensions;
                return extensions.contains(".anm") || extensions.contains(".tanm");
            });
            if (listed_->empty() && hasAnm)
                forEachSibling(session_, game_, path_, {}, [&](const EclFile& sibling) {
                    if (listed_->empty()) listed_ = sibling.header.anim;
                });
        }
        const std::optional<std::string> name = anmNameOf(game_, *listed_, number);
        const std::optional<std::string> path =
            name ? findScript(finder_, session_.options, folderOf(path_), *name, false) : std::nullopt;
        std::optional<AnmOutline> outline;
        if (path)
            quietly(session_, game_, *path, Purpose::analyse, [&](Session& own, Tables& tables) {
                outline = outlineOf(loadAnmFile(own, tables, *path), game_, fileNameOf(*path));
            });
        return outline;
    }

    void lintAnimation(std::optional<int32_t> file, std::optional<int32_t> script, Span span) {
        if (!file || !script) return;
        const auto [entry, isNew] = outlines_.try_emplace(*file);
        if (isNew) entry->second = readOutline(*file);
        if (!entry->second) return;
        const auto& [name, missingSprites] = *entry->second;
        if (std::cmp_greater_equal(*script, missingSprites.size()))
            session_.report(say::missingInAsset, span, name, "script", *script);
        else if (const std::optional<int32_t> sprite = missingSprites[static_cast<size_t>(*script)])
            session_.report(say::missingInAsset, span, name, "sprite", *sprite)
                .note({}, formatted("its script {} shows that sprite", *script));
    }

    /// A stage has a file for each player. Those of `st01bs.ecl` or `stage01.ecl` have names such as `st01a.msg` and
    /// `st01_00.msg`.
    void readDialogues() {
        dialogues_.emplace();
        const std::string stem = lowerCased(stemOf(path_));
        const size_t digits = skipWhile(stem, 0, isLetter);
        if (!stem.starts_with("st") || skipWhile(stem, digits, isDigit) != digits + 2) return;
        const std::string prefix = "st" + stem.substr(digits, 2);
        std::set<std::string> names;
        for (const std::string& folder : foldersOfStage())
            for (const auto& [name, spelling] : finder_.listingOf(folder).names)
                if (assetFormatOf(name) == &msgFormat && name.starts_with(prefix) && !isDigit(name[prefix.size()]))
                    names.insert(withExtension(name, msgFormat.compiledExtension));
        for (const std::string& name : names)
            if (const std::optional<std::string> path =
                    findScript(finder_, session_.options, folderOf(path_), name, false))
                quietly(session_, game_, *path, Purpose::analyse, [&](Session& own, Tables& tables) {
                    const MsgFile file = loadMsgFile(own, tables, *path);
                    std::set<uint32_t>& numbers = (*dialogues_)[std::string(fileNameOf(*path))];
                    for (const MsgEntry& entry : file.entries)
                        if (entry.number) numbers.insert(*entry.number);
                });
    }

    void lintDialogue(std::optional<int32_t> number, Span span) {
        if (!number) return;
        if (!dialogues_) readDialogues();
        for (const auto& [name, numbers] : *dialogues_)
            if (!numbers.contains(static_cast<uint32_t>(*number)))
                session_.report(say::missingInAsset, span, name, "entry", *number);
    }

    Session& session_;
    const Tables& tables_;
    const Game& game_;
    const std::string& path_;
    const EclFile& file_;
    FileFinder finder_;
    ParameterReader reader_;
    /// Each of these is filled when it is first needed.
    std::optional<std::vector<std::string>> listed_;
    std::map<int32_t, std::optional<AnmOutline>> outlines_;
    std::optional<std::map<std::string, std::set<uint32_t>>> dialogues_;
};

} // namespace

void lintAssetUses(Session& session, const Tables& tables, const std::string& path, const EclFile& file,
                   const Origins& origins) {
    AssetLinter linter(session, tables, path, file);
    for (const EclSub& sub : file.subs)
        if (const auto found = origins.find(std::string(sub.name)); found != origins.end())
            linter.lint(sub, found->second);
}

} // namespace kiln::mecl
