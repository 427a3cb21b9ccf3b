#pragma once

#include "support/bytes.h"

namespace kiln::mtl {

/// A reader of a file that must start with `signature`. Throws `Malformed`.
inline ByteReader readerOf(std::string_view bytes, std::string_view what, std::string_view signature) {
    ByteReader in(bytes, what);
    // Games in Git often keep their large files there.
    if (bytes.starts_with("version https://git-lfs"))
        in.fail("it is only a pointer of Git LFS; 'git lfs pull' fetches the file");
    if (!bytes.starts_with(signature)) in.fail("its signature is wrong");
    return in;
}

} // namespace kiln::mtl
