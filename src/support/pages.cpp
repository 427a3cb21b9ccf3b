#include "support/pages.h"

#include <cstdint>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace kiln {

void prepareToFill([[maybe_unused]] void* memory, [[maybe_unused]] size_t size) {
#ifdef MADV_POPULATE_WRITE
    constexpr size_t page = 4096;
    const size_t before = (page - reinterpret_cast<uintptr_t>(memory) % page) % page;
    if (size >= 8 * page) madvise(static_cast<char*>(memory) + before, size - before, MADV_POPULATE_WRITE);
#endif
}

} // namespace kiln
