#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

namespace kiln::mtl {

/// Memory for trees that can be taken back. Most of a character's values are plain CNS, and need theirs only to be
/// checked.
class Arena {
public:
    struct Mark {
        size_t block = 0;
        size_t used = 0;
    };

    Mark mark() const { return top_; }
    void rewind(Mark mark) { top_ = mark; }

    template <class T> std::span<const T> copy(std::span<const T> items) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= 8);
        if (items.empty()) return {};
        auto* kept = reinterpret_cast<T*>(allocate((items.size_bytes() + 7) / 8 * 8));
        std::uninitialized_copy(items.begin(), items.end(), kept);
        return {kept, items.size()};
    }
    template <class T> const T* make(const T& item) { return copy(std::span(&item, 1)).data(); }

private:
    struct Block {
        std::unique_ptr<std::byte[]> bytes;
        size_t size;
    };

    std::byte* allocate(size_t size) {
        constexpr size_t usualSize = 65536;
        while (top_.block < blocks_.size() && top_.used + size > blocks_[top_.block].size) top_ = {top_.block + 1, 0};
        if (top_.block == blocks_.size())
            blocks_.push_back(
                {std::make_unique_for_overwrite<std::byte[]>(std::max(size, usualSize)), std::max(size, usualSize)});
        top_.used += size;
        return blocks_[top_.block].bytes.get() + top_.used - size;
    }

    std::vector<Block> blocks_;
    Mark top_;
};

} // namespace kiln::mtl
