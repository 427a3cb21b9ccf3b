#include "support/arena.h"

#include "support/pages.h"

#include <algorithm>

namespace kiln {

void Arena::makeRoom(size_t size) {
    size_t index = top_.blocksUsed;
    while (index < blocks_.size() && size > blocks_[index].size) ++index;
    if (index == blocks_.size()) {
        // Small at first, since a workspace has an arena for each script.
        size = std::max(size, size_t{2048} << std::min<size_t>(index, 5));
        blocks_.push_back({std::unique_ptr<std::byte[]>(new std::byte[size]), size});
        prepareToFill(blocks_.back().bytes.get(), size);
    }
    std::byte* const bytes = blocks_[index].bytes.get();
    top_ = {index + 1, bytes, bytes + blocks_[index].size};
}

} // namespace kiln
