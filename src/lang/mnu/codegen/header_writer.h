#pragma once

#include "compilation/session.h"
#include "lang/mnu/ir/menu.h"

namespace kiln::mnu {

std::string writeHeader(Session& session, const Program& program, std::string_view sourceName);
/// Whether kiln or the original compiler wrote this text.
bool isGeneratedHeader(std::string_view text);

} // namespace kiln::mnu
