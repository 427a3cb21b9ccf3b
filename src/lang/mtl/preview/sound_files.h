#pragma once

#include "lang/mtl/assets/inventory.h"

namespace kiln::mtl {

/// The SND files of a match, each read when one of its sounds is first wanted.
class SoundFiles {
public:
    explicit SoundFiles(Session& session) : session_(session) {}

    /// Returns the bytes of a WAV file, or none if the file lacks that sound.
    std::string_view find(const std::string& path, int32_t group, int32_t number);

private:
    struct File {
        std::string bytes;
        Sounds sounds;
    };

    Session& session_;
    std::map<std::string, File> files_;
};

} // namespace kiln::mtl
