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

enum class Tpt2Format { v2, v1, v0, backup };

struct Tpt2Options {
    /// `backup` is the web editor's copy of the source text.
    Tpt2Format format = Tpt2Format::v2;
};

struct MeclOptions {
    /// Refuse whatever needs the MUA engine's own opcodes.
    bool stockEngine = false;
    bool preprocessOnly = false;
    bool skipPreprocessor = false;
};

struct MtlOptions {
    /// The `var` and `fvar` numbers that named variables must leave alone, such as `0-9,20`.
    std::string reservedVars;
    std::string reservedFloatVars;
    /// Put the allocation of variables into `Result::printed`.
    bool map = false;
};

struct Options {
    std::vector<std::string> includeFolders;
    /// Also look for what compiles but is probably wrong, as `kiln check` does.
    bool lint = false;
    /// The path of the result: a file, or a folder where there are many. Empty means beside the first input.
    std::string output;
    /// What a source sees as the date and time, in seconds since 1970 UTC.
    long long timestamp = 0;

    RdefOptions rdef;
    Tpt2Options tpt2;
    MeclOptions mecl;
    MtlOptions mtl;
};

} // namespace kiln
