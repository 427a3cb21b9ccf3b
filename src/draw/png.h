#pragma once

#include "draw/image.h"

#include <optional>
#include <string>
#include <string_view>

namespace kiln::draw {

/// Writes a PNG, which is animated (APNG) and loops if it has several frames.
class PngWriter {
public:
    explicit PngWriter(int frameCount = 1, int framesPerSecond = 30)
        : frameCount_(frameCount), framesPerSecond_(framesPerSecond) {}

    /// All frames must have the same size.
    void add(const Image& frame);
    size_t size() const { return file_.size(); }
    std::string finish();

private:
    void chunk(std::string_view type, std::string_view data);

    int frameCount_;
    int framesPerSecond_;
    uint32_t sequence_ = 0;
    std::string file_;
};

std::string encodePng(const Image& image);

inline constexpr int largestPngSide = 4096;
/// Returns the width and the height that a file begins with, or nothing if it is no PNG.
std::optional<std::pair<uint32_t, uint32_t>> sizeOfPng(std::string_view bytes);
/// Throws `Malformed`. The usual limit is that of an icon.
Image decodePng(std::string_view bytes, int largestSide = 2048);

} // namespace kiln::draw
