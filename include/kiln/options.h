#pragma once

#include <string>
#include <vector>

namespace kiln {

struct RdefOptions {
    /// An id symbol also names its resource. Decompiling turns such names into an enum in a second file.
    bool autoNames = false;
    /// A resource file whose contents are kept, if it exists.
    std::string mergeWith;
};

struct Options {
    std::vector<std::string> includeFolders;
    /// Also look for what compiles but is probably wrong, as `kiln check` does.
    bool lint = false;
    /// The path of the result: a file, or a folder where there are many. Empty means beside the first input.
    std::string output;

    RdefOptions rdef;
};

} // namespace kiln
