#pragma once

#include "lang/mecl/format/ecl_file.h"
#include "support/arena.h"

namespace kiln::mecl {

/// The letters of a signature: `i` int, `f` float, `s` string, `n` a sub's name, `e` encrypted string. The last may
/// stand for any number of parameters: `*` a call's arguments, which are tagged with their types; `#` the same with two
/// bits each in the mask of references; `?` anything.
constexpr bool isTagged(char letter) { return letter == '*' || letter == '#'; }
constexpr bool isOpenEnded(char letter) { return isTagged(letter) || letter == '?'; }
constexpr bool isText(char letter) { return letter == 's' || letter == 'n' || letter == 'e'; }

/// The games hide the names of cards and the lines of dialogue this way. A second call undoes it.
void encrypt(std::span<char> text);

struct Parameter {
    /// This is one of the letters that stand for a single parameter.
    char kind = 'i';
    /// A tagged parameter is converted to this kind. It is 0 for other parameters.
    char wanted = 0;
    bool isReference = false;
    /// It takes two bits of the mask.
    bool isWide = false;
    Number value = {};
    std::string_view text = {};

    static Parameter of(Number value) { return {.kind = value.kind(), .value = value}; }
    static Parameter reference(int32_t number, bool isFloat) {
        return {.kind = isFloat ? 'f' : 'i', .isReference = true, .value = Number::of(number).as(isFloat)};
    }

    bool isString() const { return kind != 'i' && kind != 'f'; }
    /// A reference is to a local's offset, to the stack, or to one of the game's variables.
    bool isLocal() const { return isReference && value.asInt() >= 0; }
    bool isOnStack() const { return isReference && value.asInt() < 0 && value.asInt() >= -100; }
    size_t storedSize() const {
        if (isString()) return 4 + roundUp(text.size() + 1, 4);
        return wanted != 0 ? 8 : 4;
    }
    /// Writes `storedSize()` bytes.
    void store(char* out) const;
};

/// Some games store how much an instruction pops. This counts its references to the stack, which run -1, -2 and so on.
uint32_t bytesToPop(std::span<const Parameter> parameters);

/// Decodes instructions' data. A list holds until the next is read, and its texts as long as the reader and the file.
class ParameterReader {
public:
    /// Returns nothing unless the instruction has exactly these parameters.
    std::optional<std::span<const Parameter>> read(const Instruction& instruction, std::string_view letters);

private:
    bool readText(Parameter& parameter, std::string_view& data);

    std::vector<Parameter> parameters_;
    Arena decrypted_;
};

} // namespace kiln::mecl
