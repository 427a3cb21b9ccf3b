#pragma once

#include "debug/debugger.h"
#include "debug/event_log.h"
#include "debug/launching.h"
#include "lang/display.h"

namespace kiln {

/// A run that a user watches, steers and scrubs through. A scout goes through each frame once, ahead of what is shown:
/// it notes where frames start, and their events.
class Player {
public:
    /// `files` must outlive it. It starts with the inputs that an earlier one had.
    Player(Debuggee debuggee, const FileSystem& files, Timeline::Inputs inputs = {});
    Player(const Player&) = delete;
    Player& operator=(const Player&) = delete;

    /// Those of loading that no check would give, and those of the run as far as it is scouted.
    std::vector<Diagnostic> diagnostics() const;
    /// If not, `diagnostics` tells why, and nothing below may be called.
    bool isLoaded() const { return debugger_.has_value(); }

    const Display& display() const { return *display_; }
    Debugger& debugger() { return *debugger_; }
    EventLog& log() { return log_; }
    int frame() const { return debugger_->stop().frame; }
    /// The number of frames that are scouted, and whether a fault has ended the run there.
    int scouted() const { return scout_->simulation.frame(); }
    bool hasEnded() const { return !scout_->simulation.ending().empty(); }
    void setBreakpoints(std::span<const Breakpoint> wanted);
    std::vector<Breakpoint> breakpoints() const { return breakpoints_.all(); }

    /// For each breakpoint, finds the last frame before `end` in which the run comes to it.
    std::vector<std::optional<int>> lastArrivals(int end);

    /// Runs ahead until this frame starts, or the run ends.
    void scout(int frame);
    /// The first frame after any introduction, or 0 if that is long in coming.
    int opening();
    /// Goes to the start of a frame, ignoring breakpoints.
    void seek(int frame);
    /// Returns false if something else stopped the motion before its end. A step gives up after a minute of the game.
    bool move(Motion motion);
    /// Each acts when the next frame starts, and drops the inputs that come later.
    void steer(const HeldKeys& keys);
    void send(std::string input);
    void forgetInputs();

    /// The picture and the readouts show the world before the step that the debugger stands in. The picture is null if
    /// it cannot be drawn.
    const draw::Image* picture();
    std::vector<Readout> readouts();
    std::vector<SoundCue> sounds();
    Location sourceAt(double x, double y) { return display_->sourceAt(shownWorld(), x, y); }
    std::string_view remarkOnKeys() { return display_->remarkOnKeys(shownWorld()); }
    /// Gives what the run has had to assume so far.
    std::vector<std::pair<std::string, std::string>> assumed() const;
    /// The variables of the thread that has stopped within a frame, or else the globals.
    std::vector<VariableScope> variables();

private:
    const World& shownWorld() { return debugger_->timeline().worldAt(debugger_->stop().moment.step); }
    int nextFrame();
    void changeInputs(int frame, Timeline::Inputs inputs);

    Options options_;
    MemoryFileSystem kept_;
    Session session_;
    std::unique_ptr<Display> display_;
    Breakpoints breakpoints_;
    std::optional<Debugger> debugger_;
    std::optional<Timeline::Cursor> scout_;
    /// The first step of each frame.
    std::vector<uint64_t> starts_{0};
    EventLog log_;
};

} // namespace kiln
