#pragma once

namespace kiln::cli {

/// While any of these objects exists, on any thread, an interrupt waits. Destroying the last one then ends the process.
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
