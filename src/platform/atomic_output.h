#pragma once

#include "kiln/files.h"

#include <memory>
#include <string_view>

namespace kiln {

/// Gives a user's own file new bytes, if it still holds the `expected` ones and is not read-only. Its owner, its
/// attributes and its hard links stay. Returns what went wrong, if anything did.
std::optional<std::string> editFile(const Artifact& file, std::string_view expected);

/// One file that is written piece by piece. It takes an old file's place only at `commit`, and leaves nothing behind
/// without that. A pipe, a device or `-` gets each piece at once. The functions return what went wrong, if anything
/// did.
class GrowingFile {
public:
    explicit GrowingFile(const std::string& path);
    ~GrowingFile();
    GrowingFile(const GrowingFile&) = delete;
    GrowingFile& operator=(const GrowingFile&) = delete;

    bool isStream() const;
    std::optional<std::string> append(std::string_view bytes);
    std::optional<std::string> commit();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace kiln
