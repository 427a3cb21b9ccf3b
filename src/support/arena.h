#pragma once

#include "support/poison.h"
#include "support/words.h"

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace kiln {

/// Memory for trees and their text, which is freed all at once or taken back to a mark. What it holds never moves.
class Arena {
public:
    struct Mark {
        size_t blocksUsed = 0;
        std::byte* free = nullptr;
        std::byte* limit = nullptr;
    };

    Mark mark() const { return top_; }
    /// What was allocated since must not be used again; the address sanitizer reports it if it is.
    void rewind(Mark mark) {
        if constexpr (poisonsMemory) poisonFrom(mark);
        top_ = mark;
    }

    template <class T> [[gnu::always_inline]] T* allocate(size_t count) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= alignment);
        // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
        const size_t size = (count * sizeof(T) + alignment - 1) / alignment * alignment;
        if (size > static_cast<size_t>(top_.limit - top_.free)) [[unlikely]]
            makeRoom(size);
        unpoison(top_.free, size);
        top_.free += size;
        return reinterpret_cast<T*>(top_.free - size);
    }
    template <class T> [[gnu::always_inline]] std::span<T> copy(std::span<const T> items) {
        if (items.empty()) return {};
        T* kept = allocate<T>(items.size());
        for (size_t index = 0; index < items.size(); ++index) new (kept + index) T(items[index]);
        return {kept, items.size()};
    }
    template <class T> [[gnu::always_inline]] T* make(const T& item) { return new (allocate<T>(1)) T(item); }
    std::string_view keep(std::string_view text) {
        if (text.empty()) return "";
        char* kept = allocate<char>(text.size());
        text.copy(kept, text.size());
        return {kept, text.size()};
    }

private:
    static constexpr size_t alignment = 8;

    struct Block {
        std::unique_ptr<std::byte[]> bytes;
        size_t size;
    };

    void makeRoom(size_t size);
    void poisonFrom(Mark mark);

    std::vector<Block> blocks_;
    Mark top_;
};

} // namespace kiln
