#pragma once

#include "core/session.h"
#include "mnu/menu.h"

namespace kiln::mnu {

std::string writeHeader(Session& session, const Program& program, std::string_view sourceName);

} // namespace kiln::mnu
