#include "source/encoding.h"
#include "support/arena.h"
#include "support/buffer.h"
#include "support/names.h"
#include "support/short_list.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <random>

namespace kiln {
namespace {

TEST(ShortTexts, EveryByteAtEverySizeCounts) {
    for (size_t size = 0; size <= 40; ++size) {
        std::string text;
        for (size_t index = 0; index < size; ++index) text += static_cast<char>('a' + index % 26);
        EXPECT_TRUE(equalsIgnoringCase(text, upperCased(text)));
        EXPECT_EQ(hashName(text), hashName(upperCased(text)));
        EXPECT_TRUE(isValidUtf8(text));
        for (size_t index = 0; index < size; ++index) {
            std::string other = text;
            other[index] = '\xC3';
            EXPECT_FALSE(equalsIgnoringCase(text, other));
            EXPECT_NE(hashName(text), hashName(other));
            EXPECT_FALSE(isValidUtf8(other));
        }
    }
}

TEST(ShortTexts, OnlyLettersHaveACase) {
    for (int a = 0; a < 256; ++a)
        for (int b = 0; b < 256; ++b) {
            const bool expected = a == b || ((a ^ b) == 32 && (a | 32) >= 'a' && (a | 32) <= 'z');
            EXPECT_EQ(equalsIgnoringCase(std::string(5, static_cast<char>(a)), std::string(5, static_cast<char>(b))),
                      expected);
        }
}

TEST(ShortTexts, TheCompilerHashesAsTheProgramDoes) {
    constexpr uint32_t known[] = {hashName("ab"), hashName("abcde"), hashName("abcdefghijklmnopq")};
    EXPECT_EQ(known[0], hashName(std::string("ab")));
    EXPECT_EQ(known[1], hashName(std::string("abcde")));
    EXPECT_EQ(known[2], hashName(std::string("abcdefghijklmnopq")));
}

TEST(Numbers, DecimalsRoundAsInC) {
    std::mt19937_64 random(1);
    for (int round = 0; round < 50'000; ++round) {
        std::string text = std::to_string(random() >> random() % 64);
        text.insert(random() % (text.size() + 1), ".");
        ASSERT_EQ(parseDouble(text), std::strtod(text.c_str(), nullptr)) << text;
    }
    for (const char* text : {"", ".", "1.2.3", "1 ", "x"}) EXPECT_EQ(parseDouble(text), std::nullopt) << text;
}

TEST(Numbers, IntegersEndAtTheirRange) {
    EXPECT_EQ(parseUnsigned("18446744073709551615"), UINT64_MAX);
    EXPECT_EQ(parseUnsigned("fF", 16), 255U);
    EXPECT_EQ(parseUnsigned("8", 8), std::nullopt);
    for (const char* text : {"18446744073709551616", "99999999999999999999", "", "-1", "1a"})
        EXPECT_EQ(parseUnsigned(text), std::nullopt) << text;
    EXPECT_EQ(parseInteger("-9223372036854775808"), INT64_MIN);
    EXPECT_EQ(parseInteger("+9223372036854775807"), INT64_MAX);
    for (const char* text : {"9223372036854775808", "-9223372036854775809", "-", "+", "--1"})
        EXPECT_EQ(parseInteger(text), std::nullopt) << text;
}

TEST(Containers, ABufferHoldsWhatAStringWould) {
    std::mt19937_64 random(1);
    Buffer buffer;
    std::string expected;
    for (int round = 0; round < 20'000; ++round) {
        const std::string piece(random() % 40, static_cast<char>('a' + round % 26));
        const int64_t number = static_cast<int64_t>(random()) >> random() % 64;
        buffer << piece << number;
        expected += piece + std::to_string(number);
        if (round % 999 == 0) buffer.reserve(random() % 1'000'000);
        if (round % 77 != 0) continue;
        expected.pop_back();
        buffer.truncate(expected.size());
    }
    EXPECT_EQ(buffer.take(), expected);
    EXPECT_EQ((buffer << INT64_MIN).take(), "-9223372036854775808");
}

TEST(Containers, AShortListOutgrowsItsUsualSize) {
    ShortList<size_t, 2> list;
    for (size_t value = 0; value < 100; ++value) list.push_back(value);
    ASSERT_EQ(list.size(), 100U);
    for (size_t index = 0; index < 100; ++index) EXPECT_EQ(list[index], index);
}

TEST(Containers, AnArenaKeepsWhatCameBeforeAMark) {
    Arena arena;
    const std::string_view first = arena.keep("first");
    const Arena::Mark mark = arena.mark();
    for (const size_t size : {10U, 5'000U, 200'000U, 3'000U}) {
        arena.rewind(mark);
        const std::string_view a = arena.keep(std::string(size, 'a'));
        const std::string_view b = arena.keep(std::string(size, 'b'));
        EXPECT_EQ(a, std::string(size, 'a'));
        EXPECT_EQ(b, std::string(size, 'b'));
    }
    EXPECT_EQ(first, "first");
}

} // namespace
} // namespace kiln
