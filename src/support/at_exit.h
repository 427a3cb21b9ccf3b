#pragma once

#include <utility>

namespace kiln {

/// Runs its work when the scope is left, also by an error. The work must not throw.
template <class Work> class AtExit {
public:
    explicit AtExit(Work work) : work_(std::move(work)) {}
    ~AtExit() { work_(); }
    AtExit(const AtExit&) = delete;
    AtExit& operator=(const AtExit&) = delete;

private:
    Work work_;
};

} // namespace kiln
