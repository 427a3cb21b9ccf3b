#pragma once

#include "support/words.h"

#include <algorithm>
#include <string>

namespace kiln {

/// Builds a long text or file from many short pieces, without `std::string`'s call for each.
class Buffer {
public:
    Buffer() = default;
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;

    /// Room that is never filled costs no memory.
    void reserve(size_t capacity);

    /// Makes it longer by `count` bytes, which the caller is to fill.
    [[gnu::always_inline]] char* extend(size_t count) {
        if (count > static_cast<size_t>(limit_ - end_)) [[unlikely]]
            grow(count);
        end_ += count;
        return end_ - count;
    }
    [[gnu::always_inline]] Buffer& operator<<(std::string_view text) {
        std::copy(text.begin(), text.end(), extend(text.size()));
        return *this;
    }
    [[gnu::always_inline]] Buffer& operator<<(char c) {
        *extend(1) = c;
        return *this;
    }
    /// Appends the number in decimal.
    Buffer& operator<<(int64_t number);
    Buffer& operator<<(int32_t number) { return *this << int64_t{number}; }
    /// Appends the value's bytes as they lie in memory.
    template <class Value> void appendLittle(const Value& value) {
        std::memcpy(extend(sizeof value), &value, sizeof value);
    }

    size_t size() const { return static_cast<size_t>(end_ - bytes_.data()); }
    std::string_view view() const { return {bytes_.data(), size()}; }
    void truncate(size_t kept) { end_ = bytes_.data() + kept; }
    /// Leaves it empty.
    std::string take();

private:
    void grow(size_t count);

    std::string bytes_;
    char* end_ = bytes_.data();
    char* limit_ = end_;
};

} // namespace kiln
