#pragma once

#include "support/bytes.h"
#include "support/format.h"

#include <vector>

namespace kiln::mecl {

/// An instruction of a dialogue, a background or an animation. These scripts have no stack and no difficulties.
struct TimedInstruction {
    int32_t time = 0;
    uint16_t opcode = 0;
    /// An animation's instruction has a bit here for each argument that is a variable.
    uint16_t variables = 0;
    std::string data = {};
};

struct TimedScript {
    /// The mark that ends a script in its file is not part of the code.
    std::vector<TimedInstruction> code = {};
    /// It has no such mark, and so runs on into what follows.
    bool fallsThrough = false;
};

/// The games' files hold their parts one after another, as all known tools write them. A reader calls this for each
/// offset in a header, and so reads no byte twice.
inline void expectOffset(const ByteReader& reader, uint64_t offset, std::string_view what) {
    if (offset != reader.position())
        reader.fail(formatted("{} should be here, but the header puts it at {}", what, offset));
}

} // namespace kiln::mecl
