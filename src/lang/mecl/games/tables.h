#pragma once

#include "lang/mecl/games/ecl_map.h"

namespace kiln::mecl {

/// A row of MUAECL2's `ins.ini` defines one of these.
enum class IniRow { instruction, variable, mode, constant };

/// The names of one compilation: a game's, and over them the user's, from eclmaps and from MUAECL2's `.ini` files.
class Tables {
public:
    /// `sourcePath` is where the source is, or is to be.
    Tables(Session& session, const std::string& sourcePath);

    const Game& game() const { return *game_; }
    bool isGameNamed() const { return isGameNamed_; }
    void choose(const Game& game, bool isNamed);
    /// Returns whether MUAECL2's wrong constants hold. Naming a game corrects them.
    bool keepsMistakes() const { return isForMua && !isGameNamed_; }
    /// Returns whether only the MUA engine has this opcode. An opcode that the user describes belongs to a patch of
    /// their own.
    bool needsMua(uint16_t opcode) const {
        return isOfMuaEngine(opcode) && game_ == &defaultGame() && !map.signature(opcode) &&
               !byOpcode_.contains(opcode);
    }

    /// Overloads, the user's first. `ins_N` names the forms of that opcode.
    void addInstructionsNamed(std::string_view name, Signatures& found) const;
    void addFormsOf(uint16_t opcode, Signatures& found) const;
    /// The result is empty if the opcode has no name.
    std::string_view nameOf(uint16_t opcode) const;
    Meaning meaningOf(uint16_t opcode) const {
        const std::span<const Signature> forms = game_->instructions(opcode);
        return forms.empty() ? op::other : forms[0].meaning;
    }
    /// Decodes by the first of the opcode's forms that fits.
    std::optional<std::span<const Parameter>> parametersOf(const Instruction& instruction, ParameterReader& reader,
                                                           const Signature** used = nullptr) const;
    std::span<const BulletMode> modes(std::string_view name) const;
    std::optional<NamedValue> value(std::string_view name) const;
    std::optional<NamedValue> variable(int32_t number) const;
    bool isDefaultSub(std::string_view name) const;
    void offerCallables(Speller& speller) const;
    void offerValues(Speller& speller) const;

    bool isForMua;
    /// Tells whether another file that the game loads with this one may have a sub of this name. It is null if no such
    /// file is known.
    std::function<bool(std::string_view name)> mayBeInStage;
    EclMap map;
    /// `include.ini`: directives without their `#`.
    std::optional<SourceId> directives;

private:
    void readSections(Session& session, SourceId source);
    bool readRow(Session& session, IniRow kind, std::span<const std::string_view> words);
    NamedValue mappedVariable(std::string_view name, int32_t number) const;

    const Game* game_ = &defaultGame();
    bool isGameNamed_ = false;
    NameMap<std::vector<Signature>> instructions_;
    std::map<uint16_t, std::vector<Signature>> byOpcode_;
    NameMap<std::vector<BulletMode>> modes_;
    NameMap<NamedValue> values_;
    NameMap<bool> defaultSubs_;
    /// For each opcode that was asked for by number and that nothing describes.
    mutable std::map<uint16_t, Signature> unchecked_;
};

std::span<const std::string_view> builtInSubs();

} // namespace kiln::mecl
