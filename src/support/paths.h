#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Paths as text: nothing here touches a file.
namespace kiln {

/// The folder that a path lies in. It is empty for a bare name.
std::string folderOf(std::string_view path);
std::string_view fileNameOf(std::string_view path);
/// The extension with its dot, in lower case. It is empty if there is none.
std::string extensionOf(std::string_view path);
std::string withExtension(std::string_view path, std::string_view extension);
std::string stemOf(std::string_view path);
/// An absolute `name` stands alone.
std::string joinPath(std::string_view folder, std::string_view name);
/// Removes `.`, doubled and final slashes, and each `..` that can be resolved. Gives `.` if nothing is left.
std::string normalPath(std::string_view path);
/// The way from a folder to a path, both absolute and normal; the path itself if their roots differ.
std::string relativePath(std::string_view folder, std::string_view path);
/// The same for two that may start from `workingFolder`, or from the root if that is empty.
std::string wayBetween(std::string_view folder, std::string_view path, std::string_view workingFolder);
/// Whether its spelling alone shows that it is a folder, as that of `out/` or `..` does.
bool isSpeltAsFolder(std::string_view path);
/// The open descriptor that an output such as `-`, `/dev/stderr` or `/dev/fd/3` stands for.
std::optional<int> descriptorNamedBy(std::string_view path);
/// Escapes a path for use in a URI.
std::string percentEncoded(std::string_view path);
/// A `file:` URI for an absolute path, and a relative reference for any other.
std::string uriOfPath(std::string_view path);

} // namespace kiln
