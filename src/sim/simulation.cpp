#include "sim/world.h"

#include <algorithm>

namespace kiln {

/// A world that is copied with its holder.
struct OwnWorld : std::unique_ptr<World> {
    explicit OwnWorld(std::unique_ptr<World> world) : std::unique_ptr<World>(std::move(world)) {}
    OwnWorld(const OwnWorld& other) : std::unique_ptr<World>(other->clone()) {}
    OwnWorld& operator=(const OwnWorld&) = delete;
};

struct Simulation::State {
    OwnWorld world;
    Environment environment;
    std::deque<RunOptions::Input> inputs = {};
    std::vector<Diagnostic> diagnostics = {};
    std::string ending = {};
    bool hasFault = false;

    void schedule(RunOptions::Input input) {
        const auto later = std::partition_point(inputs.begin(), inputs.end(),
                                                [&](const auto& each) { return each.frame <= input.frame; });
        inputs.insert(later, std::move(input));
    }
};

Simulation::Simulation(std::unique_ptr<World> world, const RunOptions& options)
    : state_(new State{OwnWorld(std::move(world)), Environment(options)}) {
    for (const RunOptions::Input& input : options.inputs) state_->schedule(input);
}

Simulation::Simulation(const Simulation& other) : state_(std::make_unique<State>(*other.state_)) {}

Simulation& Simulation::operator=(const Simulation& other) {
    if (this != &other) state_ = std::make_unique<State>(*other.state_);
    return *this;
}

Simulation::~Simulation() = default;

bool Simulation::step(EventSink* sink) { return step(sink, nullptr); }

void Simulation::inspect(const std::function<void(Inspector&)>& inspection) {
    state_->world->inspect({state_->environment, state_->inputs, state_->diagnostics, nullptr}, inspection);
}

const World& Simulation::world() const { return *state_->world; }

bool Simulation::step(EventSink* sink, Probe* probe) {
    State& state = *state_;
    if (!state.ending.empty()) return false;
    try {
        const World::Progress progress =
            state.world->step({state.environment, state.inputs, state.diagnostics, sink, probe});
        if (progress != World::Progress::withinFrame) ++state.environment.frame;
        if (progress == World::Progress::nothingLeft && state.inputs.empty()) state.ending = state.world->naturalEnd();
    } catch (Fault& fault) {
        state.diagnostics.push_back(std::move(fault.diagnostic));
        state.hasFault = true;
    } catch (const BrokenInvariant& broken) {
        state.diagnostics.push_back(diagnosticOf(say::internalError, {}, broken.function, broken.claim));
        state.hasFault = true;
    }
    if (state.hasFault) state.ending = "an error";
    return state.ending.empty();
}

bool Simulation::stepFrame(EventSink* sink) {
    for (const int start = frame(); frame() == start;)
        if (!step(sink)) return false;
    return true;
}

void Simulation::send(std::string input) {
    state_->schedule({frame(), std::move(input)});
    if (!state_->hasFault) state_->ending.clear();
}

int Simulation::frame() const { return state_->environment.frame; }
const std::string& Simulation::ending() const { return state_->ending; }
bool Simulation::hasFault() const { return state_->hasFault; }
const std::vector<Diagnostic>& Simulation::diagnostics() const { return state_->diagnostics; }
std::vector<Thread> Simulation::threads() const { return state_->world->threads(); }
std::vector<Variable> Simulation::globals() const { return state_->world->globals(); }
Scene Simulation::scene() const { return state_->world->scene(); }
std::string_view Simulation::columns() const { return state_->world->columns(); }
void Simulation::appendRows(std::string& table) const { state_->world->appendRows(table); }

Trace Simulation::summary(std::vector<Diagnostic>& warnings) const {
    const Environment& environment = state_->environment;
    Trace trace;
    trace.frames = frame() + (state_->hasFault ? 1 : 0);
    trace.ending = ending().empty() ? "the last frame" : ending();
    environment.summarise(trace);
    if (const auto warning = environment.omittedAssumptions()) warnings.push_back(*warning);
    trace.profile = state_->world->profile();
    if (state_->hasFault) return trace;
    for (const Variable& global : globals()) trace.values.emplace_back(global.name, global.value);
    for (const Diagnostic& warning : environment.unusedSettings()) warnings.push_back(warning);
    return trace;
}

Simulation::Snapshot Simulation::snapshot() const { return Snapshot(std::make_shared<const State>(*state_)); }
void Simulation::restore(const Snapshot& snapshot) { state_ = std::make_unique<State>(*snapshot.state_); }

} // namespace kiln
