#include "support/buffer.h"

#include <algorithm>
#include <charconv>

namespace kiln {

void Buffer::reserve(size_t capacity) {
    const size_t used = size();
    bytes_.reserve(std::max(capacity, bytes_.capacity()));
    end_ = bytes_.data() + used;
    limit_ = bytes_.data() + bytes_.size();
}

// A string zeroes what it adds, so it grows by steps that stay in the cache.
void Buffer::grow(size_t count) {
    constexpr size_t largestStep = size_t{64} << 10;
    const size_t used = size();
    if (used + count > bytes_.capacity()) reserve(std::max(used + count, 2 * bytes_.capacity()));
    const size_t wanted = std::min(used + count + std::clamp<size_t>(used, 256, largestStep), bytes_.capacity());
    bytes_.resize(wanted);
    end_ = bytes_.data() + used;
    limit_ = bytes_.data() + wanted;
}

Buffer& Buffer::operator<<(int64_t number) {
    if (number >= 0 && number < 10) return *this << static_cast<char>('0' + number);
    if (number >= 0 && number < 100)
        return *this << static_cast<char>('0' + number / 10) << static_cast<char>('0' + number % 10);
    constexpr size_t longest = 20;
    char* const digits = extend(longest);
    end_ = std::to_chars(digits, digits + longest, number).ptr;
    return *this;
}

std::string Buffer::take() {
    bytes_.resize(size());
    std::string taken;
    taken.swap(bytes_);
    end_ = limit_ = bytes_.data();
    return taken;
}

} // namespace kiln
