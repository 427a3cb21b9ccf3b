#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>

namespace kiln {

/// A list of plain values that leaves the heap alone while it has no more than `usual`.
template <class T, size_t usual = 4> class ShortList {
public:
    ShortList() = default;
    ShortList(const ShortList&) = delete;
    ShortList& operator=(const ShortList&) = delete;

    T& push_back(T item) {
        static_assert(std::is_trivially_destructible_v<T>);
        if (size_ == capacity_) [[unlikely]]
            grow();
        return *new (items_ + size_++) T(item);
    }

    size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    T* data() const { return items_; }
    T* begin() const { return items_; }
    T* end() const { return items_ + size_; }
    T& operator[](size_t index) const { return items_[index]; }
    T& front() const { return items_[0]; }
    T& back() const { return items_[size_ - 1]; }
    std::span<const T> all() const { return {items_, size_}; }

private:
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
    static constexpr size_t itemSize = sizeof(T);

    [[gnu::noinline]] void grow() {
        std::unique_ptr<std::byte[]> larger(new std::byte[2 * capacity_ * itemSize]);
        std::uninitialized_copy(begin(), end(), reinterpret_cast<T*>(larger.get()));
        far_ = std::move(larger);
        items_ = reinterpret_cast<T*>(far_.get());
        capacity_ *= 2;
    }

    alignas(T) std::byte near_[usual * itemSize];
    std::unique_ptr<std::byte[]> far_;
    T* items_ = reinterpret_cast<T*>(near_);
    size_t size_ = 0;
    size_t capacity_ = usual;
};

} // namespace kiln
