#include "support/arena.h"

#include <algorithm>

namespace kiln {

void Arena::makeRoom(size_t size) {
    size_t index = top_.blocksUsed;
    while (index < blocks_.size() && size > blocks_[index].size) ++index;
    if (index == blocks_.size()) {
        // Small at first, since a workspace has an arena for each script.
        size = std::max(size, size_t{2048} << std::min<size_t>(index, 5));
        blocks_.push_back({std::unique_ptr<std::byte[]>(new std::byte[size]), size});
        poison(blocks_.back().bytes.get(), size);
    }
    std::byte* const bytes = blocks_[index].bytes.get();
    top_ = {index + 1, bytes, bytes + blocks_[index].size};
}

void Arena::poisonFrom(Mark mark) {
    poison(mark.free, static_cast<size_t>((mark.blocksUsed == top_.blocksUsed ? top_.free : mark.limit) - mark.free));
    for (size_t index = mark.blocksUsed; index < top_.blocksUsed; ++index)
        poison(blocks_[index].bytes.get(), blocks_[index].size);
}

} // namespace kiln
