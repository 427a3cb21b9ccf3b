#include "support.h"

namespace kiln::test {
namespace {

std::string rawData(Dice& dice, int size) {
    std::string text = "$\"";
    for (const char c : dice.bytes(size)) text += formatted("{:02X}", dice.oneIn(3) ? 0 : c & 0xFF);
    return text + '"';
}

std::string text(Dice& dice) {
    std::string literal = "\"";
    for (const char c : dice.bytes(dice.pick({0, 3, 63, 64, 130})))
        literal += formatted("\\x{:02X}", dice.oneIn(2) ? 'a' : c & 0xFF);
    return literal + '"';
}

std::string typeCode(Dice& dice) {
    return dice.pick({"", "", "", "#'BOOL' ", "#'LONG' ", "#'FLOT' ", "#'DBLE' ", "#'CSTR' ", "#'MIMS' ", "#'MSGG' ",
                      "#'RECT' ", "#'SIZT' ", "#'APPV' ", "#'APPF' ", "#'ICON' ", "#'MICN' ", "#'a'\"b' ", "#7 "});
}

std::string value(Dice& dice, int depth) {
    switch (dice.below(depth > 0 ? 7 : 5)) {
    case 0: return rawData(dice, dice.pick({1, 4, 8, 16, 33, 256, 340, 680}));
    case 1: return text(dice);
    case 2:
        return formatted("({}) {}", dice.pick({"int8", "uint16", "int64", "uint64", "size_t", "off_t", "float"}),
                         dice.between(-99999, 99999));
    case 3:
        return formatted("{}{}.{}e{}", dice.pick({"", "(double) "}), dice.between(-9, 9), dice.below(1'000'000'000),
                         dice.between(-44, 38));
    case 4:
        return formatted("app_version {{ variety = {}, short_info = {}, long_info = {} }}", dice.below(9), text(dice),
                         text(dice));
    default:
        std::string fields;
        for (int count = dice.between(1, 4); count > 0; --count)
            fields += formatted("{}{}\"{}\" = {}", fields.empty() ? "" : ", ", typeCode(dice),
                                dice.pick({"a", "b", "class", "add_on", "", "q\\\""}), value(dice, depth - 1));
        return formatted("{} {{ {} }}", dice.pick({"message", "message('abcd')", "archive(\"x\", 1) B", "archive C"}),
                         fields);
    }
}

TEST(Rdef, DecompilingAndCompilingGivesTheSameBytes) {
    for (int seed = 0; seed < 400; ++seed) {
        Dice dice(seed);
        std::string script;
        for (int id = 1; id < 8; ++id) {
            const char* name = dice.pick({"", "x", "BEOS:APP_SIG", "BEOS:APP_VERSION", "BEOS:APP_FLAGS",
                                          "BEOS:FILE_TYPES", "BEOS:M:STD_ICON", "a\\\"\\n"});
            script += formatted("resource({}, \"{}\") {}{};\n", id, name, typeCode(dice), value(dice, 2));
        }
        const std::string bytes = compiled("a.rdef", script);
        ASSERT_TRUE(compiled("b.rdef", decompiled("a.rsrc", bytes)) == bytes) << "seed " << seed << "\n" << script;
    }
}

} // namespace
} // namespace kiln::test
