// The detection of encodings as a small module of its own, since the page's thread needs it without waiting for the
// worker.
#include "source/code_page_detector.h"

/// Returns the `CodePage`.
extern "C" [[gnu::used]] int detectCodePage(const char* bytes, size_t size) {
    return static_cast<int>(kiln::detectCodePage({bytes, size}));
}
