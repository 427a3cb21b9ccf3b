#pragma once

#include "compilation/session.h"
#include "lang/mecl/format/ecl_file.h"
#include "support/names.h"

namespace kiln::mecl {

/// Of an instruction or a mode.
struct Signature {
    std::string_view name;
    /// The opcode, or the mode's flag.
    int32_t number;
    /// `i` int, `f` float, `s` string, `n` a sub's name, `e` encrypted string, `*` a call's arguments, `?` anything.
    std::string_view parameters;
};

struct NamedValue {
    enum class Kind { intVariable, floatVariable, fixedValue };

    std::string_view name;
    int32_t number;
    Kind kind;

    /// Reading it draws a random number.
    bool isRandom() const { return kind != Kind::fixedValue && name.starts_with("Ran"); }
};

/// The game's names: those built in, and those of the `.ini` files in the working folder.
class Tables {
public:
    explicit Tables(Session& session);

    /// Overloads, the user's first. `ins_N` names all with that opcode.
    std::span<const Signature> instructions(std::string_view name) const;
    std::span<const Signature> instructions(uint16_t opcode) const;
    std::span<const Signature> modes(std::string_view name) const;
    const NamedValue* value(std::string_view name) const;
    const NamedValue* variable(int32_t number) const;
    bool isDefaultSub(std::string_view name) const;
    void offerCallables(Speller& speller) const;
    void offerValues(Speller& speller) const;

    /// `include.ini`: directives without their `#`.
    std::optional<SourceId> directives;

private:
    void readSections(Session& session, SourceId source);
    bool readRow(Session& session, std::string_view section, std::span<const std::string_view> words);

    NameMap<std::vector<Signature>> instructions_;
    NameMap<std::vector<Signature>> modes_;
    NameMap<NamedValue> values_;
    NameMap<bool> defaultSubs_;
    mutable std::map<int32_t, std::vector<Signature>> byOpcode_;
};

std::span<const Signature> builtInInstructions();
std::span<const Signature> builtInModes();
std::span<const NamedValue> builtInValues();
std::span<const std::string_view> builtInSubs();
/// Decodes by the first of the opcode's signatures that fits.
std::optional<std::vector<Parameter>> parametersOf(const Tables& tables, const Instruction& instruction,
                                                   const Signature** used = nullptr);

/// The place of a mode's argument that is not used.
inline constexpr int32_t unusedModeArgument = -999999;

} // namespace kiln::mecl
