#pragma once

#include <string>
#include <vector>

namespace kiln::cli {

/// Readies the process for one short run, and returns its arguments in UTF-8.
std::vector<std::string> startProcess(int count, char** words);

/// Page faults can cost as much as compiling. So blocks stay in the heap, where freed pages are used again, and the
/// heap has huge pages past what a small input needs. Call it once, before any work.
void prepareHeap();

} // namespace kiln::cli
