#pragma once

#include "compilation/session.h"
#include "lang/mnu/sema/menu.h"

namespace kiln::mnu {

std::string writeHeader(Session& session, const Program& program, std::string_view sourceName);

} // namespace kiln::mnu
