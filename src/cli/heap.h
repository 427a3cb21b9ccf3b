#pragma once

namespace kiln::cli {

/// Tunes the C library's heap for one short run, in which page faults can cost as much as compiling.
void prepareHeap();

} // namespace kiln::cli
