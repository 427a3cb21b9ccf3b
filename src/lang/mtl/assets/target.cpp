#include "lang/mtl/assets/target.h"

#include "support/paths.h"

namespace kiln::mtl {

Dialect dialectOfFile(std::string_view path) {
    const std::string extension = extensionOf(path);
    if (extension == ".zss") return Dialect::zss;
    return isOneOf(extension, {".mtl", ".inc", ""}) ? Dialect::mtl : Dialect::cns;
}

} // namespace kiln::mtl
