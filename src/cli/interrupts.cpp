#include "cli/interrupts.h"

#include <atomic>
#include <csignal>
#include <mutex>
#include <thread>

namespace kiln::cli {
namespace {

#ifdef SIGHUP
constexpr int interrupts[] = {SIGINT, SIGTERM, SIGHUP};
#else
constexpr int interrupts[] = {SIGINT, SIGTERM};
#endif

// Each side sets its own before it reads the other's, so at least one of them sees both.
std::atomic<int> holders = 0;
std::atomic<int> pendingSignal = 0;

void endBy(int signal) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

// It stays installed, since `timeout` and others send their signal twice.
void onInterrupt(int signal) {
    std::signal(signal, onInterrupt);
    pendingSignal = signal;
    if (holders == 0) endBy(signal);
}

void release() {
    if (--holders == 0 && pendingSignal != 0) endBy(pendingSignal);
}

} // namespace

Uninterrupted::Uninterrupted() {
    static std::once_flag installed;
    std::call_once(installed, [] {
        for (const int signal : interrupts)
            if (std::signal(signal, onInterrupt) == SIG_IGN) std::signal(signal, SIG_IGN);
    });
    ++holders;
    if (pendingSignal == 0) return;
    // No new work starts while the process waits to end.
    release();
    for (;;) std::this_thread::sleep_for(std::chrono::seconds(1));
}

Uninterrupted::~Uninterrupted() { release(); }

bool Uninterrupted::isAwaited() { return pendingSignal != 0; }

} // namespace kiln::cli
