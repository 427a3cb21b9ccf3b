#include "support/deflate.h"

#include <libdeflate.h>

#include <algorithm>
#include <memory>

namespace kiln {
namespace {

Inflation inflateOnce(std::string_view bytes, size_t most, std::string& out, size_t& read) {
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> decompressor(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!decompressor) throw std::bad_alloc();
    for (size_t room = std::min(16 * bytes.size() + 1024, most);; room = std::min(4 * room, most)) {
        out.assign(room, '\0');
        size_t size = 0;
        const libdeflate_result result = libdeflate_deflate_decompress_ex(decompressor.get(), bytes.data(),
                                                                          bytes.size(), out.data(), room, &read, &size);
        if (result == LIBDEFLATE_INSUFFICIENT_SPACE && room < most) continue;
        out.resize(result == LIBDEFLATE_SUCCESS ? size : out.find_last_not_of('\0') + 1);
        if (result == LIBDEFLATE_SUCCESS) return Inflation::complete;
        return result == LIBDEFLATE_BAD_DATA ? Inflation::corrupt : Inflation::tooLarge;
    }
}

} // namespace

std::string deflated(std::string_view bytes, int level, DeflateWrapper wrapper) {
    const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
        libdeflate_alloc_compressor(level), libdeflate_free_compressor);
    if (!compressor) throw std::bad_alloc();
    const size_t room = libdeflate_zlib_compress_bound(compressor.get(), bytes.size());
    const std::unique_ptr<char[]> out(new char[room]);
    const auto compress = wrapper == DeflateWrapper::zlib ? libdeflate_zlib_compress : libdeflate_deflate_compress;
    return {out.get(), compress(compressor.get(), bytes.data(), bytes.size(), out.get(), room)};
}

Inflation inflate(std::string_view bytes, size_t most, std::string& out) {
    size_t read = 0;
    const Inflation outcome = inflateOnce(bytes, most, out, read);
    if (outcome != Inflation::corrupt) return outcome;
    // A block's code tables come before any output, and are about this long.
    constexpr size_t tablesSize = 100;
    const bool opensWithTables = !bytes.empty() && (bytes[0] & 6) == 4;
    if (out.empty()) return opensWithTables && bytes.size() < tablesSize ? Inflation::truncated : outcome;
    // libdeflate does not say where it failed. If bytes added at the end change the outcome, it was there.
    std::string other;
    const bool reachedEnd =
        inflateOnce(std::string(bytes).append(64, '\x55'), most, other, read) != outcome || other != out;
    return reachedEnd ? Inflation::truncated : outcome;
}

uint32_t crc32Of(std::string_view bytes) { return libdeflate_crc32(0, bytes.data(), bytes.size()); }

} // namespace kiln
