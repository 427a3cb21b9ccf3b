#include "lang/mecl/games/games.h"
#include "support.h"
#include "support/text.h"

namespace kiln::test {
namespace {

using namespace mecl;

/// Writes scripts that no compiler would: any instructions of a game in any order, with any masks, times and jumps.
class ScriptMaker {
public:
    ScriptMaker(Dice& dice, const Game& game) : dice_(dice), game_(game), forms_(game.allInstructions()) {}

    std::string make() {
        EclWriter writer(0);
        for (const char* name : {"main", "B", "wait", "a b", "@MUAECL2Sub@f@1@@i", "Boss1"}) {
            if (dice_.oneIn(3)) continue;
            writer.beginSub(name);
            for (const Instruction& instruction : code()) writer.add(instruction);
        }
        return writer.finish({{"a.anm"}, {}, {}}, dice_.oneIn(2));
    }

private:
    Parameter number(char kind) {
        const bool isFloat = kind == 'f';
        if (dice_.oneIn(3))
            return Parameter::reference(dice_.pick({0, 4, 8, 12, 3, -1, -1, -2, -9985, -9981, -9998, -5}), isFloat);
        if (dice_.oneIn(12))
            return Parameter::of({isFloat, dice_.pick({0x80000000U, 0x7F800000U, 0xFFC00001U, 1U, 0x7F7FFFFFU})});
        return Parameter::of(isFloat ? Number::of(static_cast<float>(dice_.between(-9, 9)) / 4)
                                     : Number::of(dice_.between(-2, 9)));
    }

    std::string_view text(char letter) {
        if (letter == 'n') return dice_.pick({"B", "Boss1", "wait", "other", "@MUAECL2Sub@f@1@@i", ""});
        const std::string bytes = dice_.oneIn(2) ? dice_.bytes(6) : dice_.pick({"pi", "\x83\x5C", "é", "a\"\\"});
        return memory_.keep(bytes.substr(0, bytes.find('\0')));
    }

    Instruction instruction(const Signature& form) {
        std::vector<Parameter> parameters;
        for (const char letter : form.parameters) {
            if (isText(letter)) parameters.push_back({.kind = letter, .text = text(letter)});
            if (letter == 'i' || letter == 'f') parameters.push_back(number(letter));
            for (int count = letter == '*' ? dice_.below(3) : 0; count > 0; --count)
                parameters.emplace_back(number(dice_.pick({'i', 'f'}))).wanted = dice_.pick({'i', 'f'});
        }
        Instruction made{form.meaning, form.opcode};
        std::string data;
        for (const Parameter& parameter : parameters) {
            if (parameter.isReference && !op::isJump(form.meaning) && made.count < 16)
                made.references |= 1U << made.count;
            ++made.count;
            data.resize(data.size() + parameter.storedSize());
            parameter.store(&data[data.size() - parameter.storedSize()]);
        }
        if (game_.countsStackReferences() && made.references != 0) made.popBytes = bytesToPop(parameters);
        made.data = memory_.keep(data);
        return made;
    }

    Instruction withWords(Instruction made, std::initializer_list<int32_t> words) {
        std::string data;
        for (const int32_t word : words) appendWord(data, static_cast<uint32_t>(word));
        made.data = memory_.keep(data);
        made.references = 0;
        made.popBytes = 0;
        return made;
    }

    void addValue(std::vector<Instruction>& code, int depth) {
        const Operation& operation = operations()[static_cast<size_t>(dice_.below(operations().size()))];
        const Signature* form = game_.instructionFor(operation.meaning);
        if (form && depth > 0 && dice_.oneIn(2)) {
            for (size_t count = operation.operands.size(); count > 0; --count) addValue(code, depth - 1);
            code.push_back(instruction(*form));
            return;
        }
        const bool isChoice = dice_.oneIn(5);
        for (unsigned level = 0; level < (isChoice ? 4 : 1); ++level) {
            code.push_back(instruction(
                *game_.instructionFor(dice_.pick({op::pushInt, op::pushInt, op::pushFloat, op::decrement}))));
            if (isChoice)
                code.back().difficulties =
                    static_cast<uint8_t>(level == 3 ? dice_.pick({0xF8U, 0xE8U, 0x18U}) : game_.idleBits | 1U << level);
        }
    }

    std::vector<Instruction> code() {
        std::vector<Instruction> code;
        if (!dice_.oneIn(8))
            code.push_back(withWords(instruction(*game_.instructionFor(op::frame)), {dice_.pick({0, 8, 16, 16})}));
        for (int count = dice_.below(14); count > 0; --count) {
            const Meaning meaning =
                dice_.pick({op::other, op::other, op::other, op::popInt, op::popFloat, op::jump, op::jumpIfZero,
                            op::jumpIfNotZero, op::call, op::thread, op::threadWithId, op::wait});
            for (int values = meaning == op::jump ? 0 : dice_.pick({0, 1, 1, 1, 2}); values > 0; --values)
                addValue(code, 2);
            code.push_back(instruction(meaning == op::other ? forms_[static_cast<size_t>(dice_.below(forms_.size()))]
                                                            : *game_.instructionFor(meaning)));
            if (dice_.oneIn(12)) code.back().difficulties = static_cast<uint8_t>(dice_.below(256));
        }
        code.push_back(instruction(*game_.instructionFor(dice_.pick({op::leave, op::leave, op::end}))));
        link(code);
        return code;
    }

    void link(std::vector<Instruction>& code) {
        std::vector<int32_t> offsets{0};
        int32_t time = 0;
        for (Instruction& each : code) {
            each.time = time += dice_.oneIn(25) ? dice_.pick({1, 30, -2}) : 0;
            offsets.push_back(offsets.back() + static_cast<int32_t>(each.size()));
        }
        for (size_t index = 0; index < code.size(); ++index) {
            const auto target = static_cast<size_t>(dice_.below(offsets.size()));
            if (op::isJump(code[index].meaning))
                code[index] =
                    withWords(code[index], {offsets[target] - offsets[index] - (dice_.oneIn(30) ? 4 : 0),
                                            dice_.oneIn(9) ? 7 : code[std::min(target, code.size() - 1)].time});
        }
    }

    Dice& dice_;
    const Game& game_;
    std::vector<Signature> forms_;
    Arena memory_;
};

/// Returns the text, or nothing for a file that is refused.
std::string expectRoundTrip(const std::string& bytes, const Game& game, const std::string& name, int seed) {
    Options options;
    options.mecl.game = game.name;
    options.output = name;
    const Result result = decompile("mecl", {"a.ecl"}, oneFile("a.ecl", bytes), options);
    if (!result.ok()) return "";
    std::string text = onlyArtifact(result, "");
    EXPECT_TRUE(compiled(name, text) == bytes) << "seed " << seed << "\n" << text;
    return text;
}

const Game& gameOf(int seed) { return allGames()[static_cast<size_t>(seed) % allGames().size()]; }

TEST(Ecl, RandomFilesComeBackExactly) {
    int lines = 0;
    int rawLines = 0;
    for (int seed = 0; seed < 800; ++seed) {
        Dice dice(seed);
        const std::string bytes = ScriptMaker(dice, gameOf(seed)).make();
        for (const char* name : {"a.mecl", "a.tecl"}) {
            const std::string text = expectRoundTrip(bytes, gameOf(seed), name, seed);
            ASSERT_NE(text, "") << "seed " << seed;
            for (const std::string_view line : split(text, '\n'))
                ++(line.find("__rawins") == line.npos ? lines : rawLines);
        }
    }
    // Numbers alone would come back too.
    EXPECT_LT(rawLines * 10, lines);
}

TEST(Ecl, DamagedFilesComeBackExactlyOrAreRefused) {
    int accepted = 0;
    for (int seed = 0; seed < 2000; ++seed) {
        Dice dice(seed);
        std::string bytes = ScriptMaker(dice, gameOf(seed)).make();
        if (dice.oneIn(4)) bytes = dice.damage(bytes);
        for (int count = dice.below(4); count > 0 && !bytes.empty(); --count)
            bytes[static_cast<size_t>(
                dice.below(dice.oneIn(3) ? std::min<size_t>(bytes.size(), 140) : bytes.size()))] ^=
                static_cast<char>(1 << dice.below(8));
        accepted += expectRoundTrip(bytes, gameOf(seed), dice.pick({"a.mecl", "a.tecl"}), seed).empty() ? 0 : 1;
    }
    EXPECT_GT(accepted, 800);
}

} // namespace
} // namespace kiln::test
