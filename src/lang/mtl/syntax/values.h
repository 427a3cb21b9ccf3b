#pragma once

#include "lang/mtl/syntax/sections.h"
#include "support/arithmetic.h"

/// Reads plain numbers, as data files have them, where states have expressions.
namespace kiln::mtl {

/// In data files the engine reads a number as far as it goes, so that `3.0` and `3 A` are 3, and `A` is 0.
int32_t leadingInteger(std::string_view text);
double leadingReal(std::string_view text);

/// The parts between commas of the first entry with this key. None if there is no section.
std::vector<std::string_view> valuesOf(const Section* section, std::string_view key);

/// Returns the value of the first entry with this key, without its quotes. It is empty if there is none.
std::string_view textIn(const Section* section, std::string_view key);

/// Sets each of `numbers` for which the entry has a value.
template <class... Numbers> void readValues(const Section* section, std::string_view key, Numbers&... numbers) {
    const std::vector<std::string_view> values = valuesOf(section, key);
    size_t index = 0;
    const auto read = [&]<class Number>(Number& number) {
        if (index < values.size() && !values[index].empty())
            number = std::is_integral_v<Number> ? static_cast<Number>(leadingInteger(values[index]))
                                                : static_cast<Number>(narrowToFloat(leadingReal(values[index])));
        ++index;
    };
    (read(numbers), ...);
}

using Sections = std::span<const Section* const>;

/// The first of this kind, or null.
const Section* sectionOf(Sections sections, std::string_view kind);
std::vector<const Section*> sectionsOf(const IniFile& file);

} // namespace kiln::mtl
