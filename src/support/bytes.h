#pragma once

#include "support/invariant.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

/// Binary data, held in strings.
namespace kiln {

static_assert(std::endian::native == std::endian::little, "numbers are copied to and from little-endian files");

/// Thrown by readers of binary formats, and turned into a diagnostic by whoever knows the file's name.
struct Malformed {
    size_t offset;
    std::string problem;
    /// The bytes end before what they announce.
    bool isCutShort = false;
};

/// `std::bit_cast`, which Emscripten's C++ library lacks.
template <class To, class From> constexpr To bitCast(const From& value) { return __builtin_bit_cast(To, value); }

template <class Number> void appendLittle(std::string& out, Number value) {
    out.append(reinterpret_cast<const char*>(&value), sizeof value);
}

template <class Number> void storeLittle(std::string& out, size_t offset, Number value) {
    ensure(offset + sizeof value <= out.size(), "the number lies inside the bytes");
    std::memcpy(out.data() + offset, &value, sizeof value);
}

template <class Number> Number loadLittle(std::string_view bytes, size_t offset = 0) {
    ensure(offset + sizeof(Number) <= bytes.size(), "the number lies inside the bytes");
    Number value;
    std::memcpy(static_cast<void*>(&value), bytes.data() + offset, sizeof value);
    return value;
}

inline void appendWord(std::string& out, size_t value) { appendLittle(out, static_cast<uint32_t>(value)); }

constexpr size_t roundUp(size_t value, size_t multiple) { return (value + multiple - 1) / multiple * multiple; }

/// Reads untrusted bytes. Going past the end throws `Malformed`, naming what was being read.
class ByteReader {
public:
    /// `base` is where `bytes` lie in their file.
    ByteReader(std::string_view bytes, std::string_view what, bool bigEndian = false, size_t base = 0)
        : bytes_(bytes), what_(what), base_(base), bigEndian_(bigEndian) {}

    std::string_view take(uint64_t size) {
        if (size > remaining()) throw Malformed{base_ + position_, std::string(what_) + " is cut short", true};
        position_ += size;
        return bytes_.substr(position_ - size, size);
    }
    template <class Number> Number read() {
        char raw[sizeof(Number)];
        std::memcpy(raw, take(sizeof raw).data(), sizeof raw);
        if (bigEndian_) std::reverse(raw, raw + sizeof raw);
        return bitCast<Number>(raw);
    }
    uint8_t byte() { return read<uint8_t>(); }
    uint32_t word() { return read<uint32_t>(); }
    std::string_view zeroEnded() {
        const std::string_view text = take(bytes_.find('\0', position_) - position_);
        take(1);
        return text;
    }
    ByteReader& seek(uint64_t position) {
        if (position > bytes_.size()) fail(std::string(what_) + " is cut short, or points outside itself");
        position_ = position;
        return *this;
    }
    /// A reader for another part of the same bytes.
    ByteReader part(uint64_t offset, uint64_t size, std::string_view what) const {
        if (offset > bytes_.size() || size > bytes_.size() - offset)
            fail(std::string(what) + " lies past the end of " + std::string(what_));
        return {bytes_.substr(offset, size), what, bigEndian_, base_ + static_cast<size_t>(offset)};
    }

    std::string_view bytes() const { return bytes_; }
    size_t position() const { return position_; }
    size_t remaining() const { return bytes_.size() - position_; }
    bool bigEndian() const { return bigEndian_; }
    [[noreturn]] void fail(std::string problem) const { throw Malformed{base_ + position_, std::move(problem)}; }

private:
    std::string_view bytes_;
    std::string_view what_;
    size_t base_;
    size_t position_ = 0;
    bool bigEndian_;
};

} // namespace kiln
