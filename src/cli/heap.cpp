#include "cli/heap.h"

#include "support/bytes.h"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace kiln::cli {

void prepareHeap() {
#ifdef __GLIBC__
    constexpr size_t megabyte = size_t{1} << 20;
    constexpr size_t hugePage = 2 * megabyte;
    constexpr size_t smallPart = megabyte / 2;
    constexpr size_t reach = 512 * megabyte;
    mallopt(M_TRIM_THRESHOLD, 2 * reach);
    mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
    // A block that is never touched moves the heap's top to where the small part begins. With it come the addresses
    // that the advice is for.
    mallopt(M_TOP_PAD, reach);
    char* const oldEnd = static_cast<char*>(sbrk(0));
    const auto address = reinterpret_cast<uintptr_t>(oldEnd);
    const size_t toHuge = roundUp(address + smallPart, hugePage) - address;
    static void* volatile skipped = nullptr;
    skipped = std::malloc(toHuge - smallPart + megabyte / 8);
    if (skipped) madvise(oldEnd + toHuge, reach - hugePage, MADV_HUGEPAGE);
    mallopt(M_TOP_PAD, megabyte);
#endif
}

} // namespace kiln::cli
