#include "cli/heap.h"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace kiln::cli {

void prepareHeap() {
#ifdef __GLIBC__
    // Blocks stay in the heap, where freed pages are used again, and it grows in few steps.
    constexpr int megabyte = 1 << 20;
    mallopt(M_MMAP_THRESHOLD, 4 * megabyte);
    mallopt(M_TRIM_THRESHOLD, 32 * megabyte);
    mallopt(M_TOP_PAD, megabyte);
#endif
}

} // namespace kiln::cli
