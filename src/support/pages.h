#pragma once

#include <cstddef>
#include <string>

namespace kiln {

/// For memory that is about to be filled: one call costs a fraction of a fault for each page. Only a hint.
void prepareToFill(void* memory, size_t size);

inline void reserveToFill(std::string& bytes, size_t size) {
    bytes.reserve(size);
    prepareToFill(bytes.data(), size);
}

} // namespace kiln
