#pragma once

#include "core/pages.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace kiln {

/// Memory for trees and their text, which is freed all at once or taken back to a mark. What it holds never moves.
class Arena {
public:
    struct Mark {
        size_t block = 0;
        size_t used = 0;
    };

    Mark mark() const { return top_; }
    void rewind(Mark mark) { top_ = mark; }

    template <class T> T* allocate(size_t count) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= alignment);
        // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
        const size_t size = (count * sizeof(T) + alignment - 1) / alignment * alignment;
        if (top_.block == blocks_.size() || top_.used + size > blocks_[top_.block].size) makeRoom(size);
        top_.used += size;
        return reinterpret_cast<T*>(blocks_[top_.block].bytes.get() + top_.used - size);
    }
    template <class T> std::span<T> copy(std::span<const T> items) {
        if (items.empty()) return {};
        T* kept = allocate<T>(items.size());
        std::uninitialized_copy(items.begin(), items.end(), kept);
        return {kept, items.size()};
    }
    template <class T> T* make(const T& item) { return new (allocate<T>(1)) T(item); }
    std::string_view keep(std::string_view text) {
        return text.empty() ? "" : std::string_view(copy<char>({text.data(), text.size()}).data(), text.size());
    }

private:
    static constexpr size_t alignment = 8;

    struct Block {
        std::unique_ptr<std::byte[]> bytes;
        size_t size;
    };

    void makeRoom(size_t size) {
        while (top_.block < blocks_.size() && top_.used + size > blocks_[top_.block].size) top_ = {top_.block + 1, 0};
        if (top_.block < blocks_.size()) return;
        // Small at first, since a workspace has an arena for each script.
        size = std::max(size, size_t{2048} << std::min<size_t>(blocks_.size(), 5));
        blocks_.push_back({std::unique_ptr<std::byte[]>(new std::byte[size]), size});
        prepareToFill(blocks_.back().bytes.get(), size);
    }

    std::vector<Block> blocks_;
    Mark top_;
};

} // namespace kiln
