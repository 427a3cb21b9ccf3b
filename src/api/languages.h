#pragma once

#include "lang/language.h"

namespace kiln {

/// The list has a file of its own, so that a program can link a shorter one.
extern const std::span<const Language* const> languages;

const Language* languageNamed(std::string_view name);
const Language* languageOfSource(std::string_view path);

} // namespace kiln
