#pragma once

#include "compilation/session.h"

/// Operations on text. Positions count characters, and from the end if negative.
namespace kiln::mnu {

/// The characters from `begin` up to `end`, both clamped to the text.
std::string_view slice(std::string_view text, int64_t begin, int64_t end = INT64_MAX);
/// The result is empty if the index is out of range.
std::string_view characterAt(std::string_view text, int64_t index);

/// `text.name(arguments)`, or `text[n]` if the name is `[`.
std::string callStringFunction(Session& session, std::string_view name, Span span, std::string_view text,
                               std::span<const int64_t> arguments);

} // namespace kiln::mnu
