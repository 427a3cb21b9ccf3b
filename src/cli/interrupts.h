#pragma once

namespace kiln::cli {

/// While any of these lives, on whichever thread, an interrupt waits. The last one to go then ends the process.
class Uninterrupted {
public:
    Uninterrupted();
    ~Uninterrupted();
    Uninterrupted(const Uninterrupted&) = delete;
    Uninterrupted& operator=(const Uninterrupted&) = delete;

    /// Long work asks this now and then, and gives up if an interrupt waits.
    static bool isAwaited();
};

} // namespace kiln::cli
