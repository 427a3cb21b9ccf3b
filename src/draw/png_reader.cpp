#include "draw/png.h"
#include "support/bytes.h"

#include <cstdlib>
#include <memory>

namespace kiln::draw {
namespace {

/// A stream that inflates to more than the largest picture is refused like a lack of memory.
void* resizeWithinReason(void* memory, size_t size) {
    constexpr size_t most = size_t{65} << 20;
    return size > most ? nullptr : std::realloc(memory, size);
}

/// An empty data chunk is valid, but makes stb_image copy to a null pointer.
std::string withoutEmptyData(std::string_view file) {
    ByteReader reader(file, "the PNG", true);
    std::string bytes(reader.take(8));
    for (std::string_view type; type != "IEND";) {
        const size_t start = file.size() - reader.remaining();
        const uint64_t size = reader.word();
        type = reader.take(4);
        reader.take(size + std::min<uint64_t>(4, reader.remaining()));
        if (size > 0 || type != "IDAT") bytes += file.substr(start, size + 12);
    }
    return bytes;
}

} // namespace
} // namespace kiln::draw

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_SIMD
#define STBI_NO_THREAD_LOCALS
#define STBI_NO_FAILURE_STRINGS
#define STBI_MAX_DIMENSIONS kiln::draw::largestPngSide
#define STBI_MALLOC(size) kiln::draw::resizeWithinReason(nullptr, size)
#define STBI_REALLOC(memory, size) kiln::draw::resizeWithinReason(memory, size)
#define STBI_FREE(memory) std::free(memory)
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_image.h>

namespace kiln::draw {

std::optional<std::pair<uint32_t, uint32_t>> sizeOfPng(std::string_view bytes) {
    constexpr std::string_view start{"\x89PNG\r\n\x1A\n\0\0\0\x0DIHDR", 16};
    if (!bytes.starts_with(start) || bytes.size() < start.size() + 8) return std::nullopt;
    ByteReader reader(bytes.substr(start.size()), "the PNG", true);
    const uint32_t width = reader.word();
    return std::pair(width, reader.word());
}

Image decodePng(std::string_view file, int largestSide) {
    const std::string bytes = withoutEmptyData(file);
    int width = 0;
    int height = 0;
    int channels = 0;
    const auto* const data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const auto size = static_cast<int>(bytes.size());
    const bool fits =
        stbi_info_from_memory(data, size, &width, &height, &channels) != 0 && std::max(width, height) <= largestSide;
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        fits ? stbi_load_from_memory(data, size, &width, &height, &channels, 4) : nullptr, stbi_image_free);
    if (!pixels)
        throw Malformed{0, "it is not a whole PNG of at most " + std::to_string(largestSide) + " pixels a side"};
    Image image(width, height);
    std::copy_n(reinterpret_cast<const Colour*>(pixels.get()), image.pixels.size(), image.pixels.begin());
    return image;
}

} // namespace kiln::draw
