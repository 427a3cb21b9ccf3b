#include "lang/mtl/preview/sound_files.h"

#include "lang/mtl/catalogue.h"
#include "support/bytes.h"

namespace kiln::mtl {

std::string_view SoundFiles::find(const std::string& path, int32_t group, int32_t number) {
    const auto [entry, isNew] = files_.try_emplace(path);
    File& file = entry->second;
    if (isNew && !path.empty()) {
        file.bytes = session_.loader.readBytes(path).value_or("");
        try {
            file.sounds = readSounds(file.bytes);
        } catch (const Malformed& error) {
            session_.report(say::unreadAsset, {}, path, "cannot be played: " + error.problem);
        }
    }
    const auto found = file.sounds.find({group, number});
    return found == file.sounds.end() ? std::string_view() : found->second;
}

} // namespace kiln::mtl
