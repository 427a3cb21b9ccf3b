#pragma once

#include "lang/mecl/format/msg_file.h"
#include "lang/mecl/games/asset_tables.h"
#include "lang/mecl/games/tables.h"
#include "support/paths.h"

/// A mod's assets are its dialogue, backgrounds and animations.
namespace kiln::mecl {

struct AssetFormat {
    std::string_view compiledExtension;
    std::string_view sourceExtension;
    /// The source may choose the game of the tables.
    std::string (*compile)(Session&, Tables&, SourceId);
    /// Returns a text that is proved to give the same bytes, and produces the files that it names. Throws `Malformed`.
    std::string (*decompile)(Session&, Tables&, std::string_view bytes, const std::string& inputPath,
                             const std::string& outputPath);
    /// Throws `Malformed` for bytes that are not of this format.
    void (*check)(std::string_view bytes, const Game&);
};

extern const AssetFormat msgFormat;
extern const AssetFormat stdFormat;
extern const AssetFormat anmFormat;

/// Returns the format whose sources or compiled files end as this path does, or null.
inline const AssetFormat* assetFormatOf(std::string_view path) {
    for (const AssetFormat* format : {&msgFormat, &stdFormat, &anmFormat})
        if (isOneOf(extensionOf(path), {format->compiledExtension, format->sourceExtension})) return format;
    return nullptr;
}

/// These read a source or a compiled file, as its extension says. They abandon after an error.
MsgFile loadMsgFile(Session& session, Tables& tables, const std::string& path);
/// A session that only analyses leaves out the textures of a source.
AnmFile loadAnmFile(Session& session, Tables& tables, const std::string& path);

/// Reads a compiled file with `read`, and reports its faults.
template <class Read> auto readCompiled(Session& session, const std::string& path, const Read& read) {
    const std::optional<std::string> bytes = session.loader.readBytes(path);
    if (!bytes) throw Abandoned{};
    try {
        return read(*bytes);
    } catch (const Malformed& error) {
        session.fail(say::corruptFile, session.sources.wholeFile(path), error.offset, error.problem);
    }
}

/// Compiles a source with `compile`, and abandons after any error.
template <class Compile> auto readSource(Session& session, const std::string& path, const Compile& compile) {
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) throw Abandoned{};
    auto result = compile(*source);
    if (session.failed()) throw Abandoned{};
    return result;
}

} // namespace kiln::mecl
