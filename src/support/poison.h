#pragma once

#include <cstddef>

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define KILN_SANITIZES_ADDRESSES
#endif
#elif defined(__SANITIZE_ADDRESS__)
#define KILN_SANITIZES_ADDRESSES
#endif

#ifdef KILN_SANITIZES_ADDRESSES
#include <sanitizer/asan_interface.h>
#endif

/// Tells the address sanitizer which parts of a block that kiln manages itself are in use. Otherwise these do nothing.
namespace kiln {

#ifdef KILN_SANITIZES_ADDRESSES
inline constexpr bool poisonsMemory = true;
inline void poison(const void* memory, size_t size) { ASAN_POISON_MEMORY_REGION(memory, size); }
inline void unpoison(const void* memory, size_t size) { ASAN_UNPOISON_MEMORY_REGION(memory, size); }
#else
inline constexpr bool poisonsMemory = false;
inline void poison(const void*, size_t) {}
inline void unpoison(const void*, size_t) {}
#endif

} // namespace kiln
