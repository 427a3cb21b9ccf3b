#pragma once

#include "lang/mtl/check/program.h"

namespace kiln::mtl {

/// The numbers of the animations, sounds or sprites in an AIR, SND or SFF (v1 or v2) file. Throws `Malformed`.
std::set<std::pair<int32_t, int32_t>> readInventory(Resource::Kind kind, const std::string& bytes);

/// Lets editors show the animations and sprites that an AIR file numbers.
void indexAnimations(Session& session, SourceId air);

} // namespace kiln::mtl
