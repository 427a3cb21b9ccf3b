#pragma once

namespace kiln::cli {

/// Page faults can cost as much as compiling. So blocks stay in the heap, where freed pages are used again, and the
/// heap has huge pages past what a small input needs. Call it once, before any work.
void prepareHeap();

} // namespace kiln::cli
