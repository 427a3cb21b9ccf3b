#include "debug/player.h"

#include "api/sessions.h"
#include "debug/views.h"
#include "diagnostics/kinds.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln {

Player::Player(Debuggee debuggee, const FileSystem& files, Timeline::Inputs inputs)
    : options_(std::move(debuggee.options)), kept_(&files), session_(kept_, options_) {
    options_.run.isDebugged = true;
    options_.run.frames = static_cast<int>(limits::frames.most);
    options_.run.only.clear();
    options_.run.hidden = {"*"};
    breakpoints_.isSameFile = [](const std::string& named, const std::string& path) {
        return normalPath(named) == normalPath(path);
    };
    size_t pictureDiagnostics = 0;
    guarded(session_, [&] {
        const Form form = formOf(session_, debuggee.language, debuggee.inputs, kept_);
        if (!form.language.loadDisplay) session_.fail(say::notOffered, {}, "play", form.language.name);
        DisplayedWorld show = form.language.loadDisplay(session_, form.paths, form.isCompiled);
        if (session_.failed()) return;
        display_ = std::move(show.display);
        pictureDiagnostics = show.pictureDiagnostics;
        debugger_.emplace(Simulation(std::move(show.world), options_.run), options_.run, breakpoints_,
                          [](const std::string&) {});
    });
    std::vector<Diagnostic>& all = session_.result.diagnostics;
    const auto picturesOwn = all.end() - static_cast<ptrdiff_t>(pictureDiagnostics);
    all.erase(std::remove_if(all.begin(), picturesOwn, isWarningAboutSource), picturesOwn);
    if (isLoaded()) changeInputs(0, std::move(inputs));
}

std::vector<Diagnostic> Player::diagnostics() const {
    std::vector<Diagnostic> all = session_.result.diagnostics;
    if (!scout_) return all;
    all.insert(all.end(), scout_->simulation.diagnostics().begin(), scout_->simulation.diagnostics().end());
    scout_->simulation.summary(all);
    return all;
}

void Player::setBreakpoints(std::span<const Breakpoint> wanted) {
    breakpoints_.removeIf([](const Breakpoint&) { return true; });
    for (const Breakpoint& each : wanted) breakpoints_.add(each);
}

std::vector<std::optional<int>> Player::lastArrivals(int end) {
    const std::vector<Breakpoint> all = breakpoints();
    std::vector<std::optional<int>> frames(all.size());
    const Timeline::Observer observer{breakpoints_.armed(), [&](const SiteVisit& arrival, Inspector& inspector) {
                                          const std::optional<Breakpoints::Hit> hit =
                                              breakpoints_.check(arrival, inspector, false);
                                          for (size_t index = 0; hit && index < all.size(); ++index)
                                              if (contains(hit->ids, all[index].id)) frames[index] = arrival.frame;
                                      }};
    Timeline::Cursor cursor = debugger_->timeline().cursorAt(0);
    while (!all.empty() && cursor.simulation.frame() < end && cursor.simulation.ending().empty())
        debugger_->timeline().advance(cursor, &observer);
    return frames;
}

void Player::scout(int frame) {
    while (scouted() < std::min(frame, options_.run.frames) && !hasEnded()) {
        debugger_->timeline().advance(*scout_, nullptr, log_.isFull() ? nullptr : &log_);
        if (scouted() == std::ssize(starts_)) starts_.push_back(scout_->step);
    }
}

int Player::opening() {
    constexpr int longestWait = 1800;
    for (int frame = 0; frame < longestWait && frame <= scouted(); scout(++frame))
        if (display_->hasOpened(debugger_->timeline().worldAt(starts_[static_cast<size_t>(frame)]))) return frame;
    return 0;
}

void Player::seek(int frame) {
    scout(frame);
    debugger_->moveTo(starts_[static_cast<size_t>(std::clamp(frame, 0, scouted()))]);
}

bool Player::move(Motion motion) {
    constexpr int longestStep = 3600;
    const int first = frame();
    debugger_->begin(motion);
    while (!debugger_->work())
        if (debugger_->frameUnderWay() > first + longestStep) debugger_->pause();
    const Stop& stop = debugger_->stop();
    scout(stop.frame + (stop.reason == Stop::Reason::step && stop.moment.stop == 0 ? 0 : 1));
    return stop.reason == Stop::Reason::step;
}

/// The first that has not begun, unless the run ends before.
int Player::nextFrame() {
    if (debugger_->stop().moment == Moment{starts_[static_cast<size_t>(frame())]}) return frame();
    scout(frame() + 1);
    return std::min(frame() + 1, scouted());
}

void Player::changeInputs(int frame, Timeline::Inputs inputs) {
    starts_.resize(static_cast<size_t>(frame) + 1);
    debugger_->timeline().replaceInputs(frame, starts_.back(), std::move(inputs));
    scout_.emplace(debugger_->timeline().cursorAt(starts_.back()));
    log_.forgetFrom(frame);
}

void Player::steer(const HeldKeys& keys) {
    const int frame = nextFrame();
    Timeline& timeline = debugger_->timeline();
    const Timeline::Inputs& inputs = timeline.inputs();
    const std::string input = display_->steer(timeline.worldAt(starts_[static_cast<size_t>(frame)]), keys);
    const auto later = inputs.lower_bound(frame);
    if (!input.empty() && (later == inputs.begin() || std::prev(later)->second != input))
        changeInputs(frame, {{frame, input}});
    else if (later != inputs.end())
        changeInputs(frame, {});
}

void Player::send(std::string input) {
    const int frame = nextFrame();
    const auto [first, last] = debugger_->timeline().inputs().equal_range(frame);
    Timeline::Inputs inputs(first, last);
    inputs.emplace(frame, std::move(input));
    changeInputs(frame, std::move(inputs));
}

void Player::forgetInputs() {
    const int shown = frame();
    changeInputs(0, {});
    seek(shown);
}

const draw::Image* Player::picture() {
    const draw::Image* painted = nullptr;
    guarded(session_, [&] { painted = &display_->paint(shownWorld()); });
    return painted;
}

std::vector<Readout> Player::readouts() { return display_->readouts(shownWorld()); }

std::vector<SoundCue> Player::sounds() {
    std::vector<SoundCue> cues;
    guarded(session_, [&] { cues = display_->sounds(shownWorld()); });
    return cues;
}

std::vector<std::pair<std::string, std::string>> Player::assumed() const {
    std::vector<Diagnostic> warnings;
    return scout_->simulation.summary(warnings).assumed;
}

std::vector<VariableScope> Player::variables() {
    const Stop& stop = debugger_->stop();
    if (stop.moment.stop > 0)
        if (const std::vector<ShownFrame> stack = stackOf(*debugger_, stop.thread); !stack.empty())
            return scopesOf(*debugger_, stack[0].id);
    return {{"Variables", shownWorld().globals()}};
}

} // namespace kiln
