#pragma once

#include "lang/rdef/icon/vector_icon.h"

namespace kiln::rdef {

/// Reads an icon as Haiku's editor saves it, which is as a message. Its figures get `span`. Throws `Malformed`.
VectorIcon readIconOMatic(std::string_view bytes, Span span);

} // namespace kiln::rdef
