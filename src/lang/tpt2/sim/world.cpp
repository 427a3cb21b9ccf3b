#include "lang/tpt2/sim/world.h"

#include "lang/tpt2/sim/inspector.h"
#include "lang/tpt2/sim/machine.h"
#include "support/unicode.h"

namespace kiln::tpt2 {
namespace {

std::vector<Variable> listed(const Variables& variables) {
    std::vector<Variable> list;
    list.reserve(variables.size());
    for (const auto& [name, value] : variables)
        list.push_back({fromUtf16(name), std::string(nameOf(value.type)), value.literal()});
    return list;
}

class GameWorld final : public World {
public:
    GameWorld(std::shared_ptr<const Program> program, bool outlastsScripts)
        : program_(std::move(program)), outlastsScripts_(outlastsScripts) {}

    const GameState& state() const { return state_; }

    std::unique_ptr<World> clone() const override { return std::make_unique<GameWorld>(*this); }
    Progress step(const StepContext& context) override {
        const Progress progress = takeStep(*program_, state_, context);
        return outlastsScripts_ && progress == Progress::nothingLeft ? Progress::frameDone : progress;
    }
    std::string_view naturalEnd() const override { return "the end of the last script"; }
    std::vector<Variable> globals() const override {
        std::vector<Variable> all = listed(state_.globals);
        if (!program_->model) return all;
        for (const auto& [name, value] : program_->model->fieldsAt(state_.modelPosition))
            all.push_back({"model." + name, std::string(nameOf(value.type)), value.literal()});
        return all;
    }
    std::vector<LineProfile> profile() const override { return profileByLine(*program_, state_.profile); }
    Scene scene() const override { return {state_.canvas.boxes, usualWidth, usualHeight}; }
    const Sites& sites() const override { return program_->sites; }
    void inspect(const StepContext& context, const std::function<void(Inspector&)>& inspection) override {
        inspectGame(*program_, state_, context, inspection);
    }
    size_t weight() const override {
        constexpr size_t bytesOfAnEntry = 150;
        size_t entries = state_.globals.size() + state_.town.size();
        for (const Instance& instance : state_.instances) entries += 1 + instance.locals.size();
        return entries * bytesOfAnEntry + state_.canvas.boxes.size() * sizeof(Scene::Box);
    }

    std::vector<Thread> threads() const override {
        std::vector<Thread> list;
        for (size_t index = 0; index < state_.instances.size(); ++index)
            if (const Instance& instance = state_.instances[index]; !instance.ended)
                list.push_back({instance.id,
                                instance.script->name,
                                state_.isWithinFrame && index == state_.turn,
                                {frameOf(instance)}});
        return list;
    }

private:
    StackFrame frameOf(const Instance& instance) const {
        const std::vector<Line>& actions = instance.script->actions;
        const Location& location = actions.empty()
                                       ? program_->file
                                       : program_->locationOf(actions[std::min(instance.next, actions.size() - 1)]);
        return {instance.script->name, location, listed(instance.locals)};
    }

    std::shared_ptr<const Program> program_;
    bool outlastsScripts_;
    GameState state_;
};

} // namespace

std::unique_ptr<World> worldOf(std::shared_ptr<const Program> program, bool outlastsScripts) {
    return std::make_unique<GameWorld>(std::move(program), outlastsScripts);
}

const GameState& stateOf(const World& world) { return static_cast<const GameWorld&>(world).state(); }

} // namespace kiln::tpt2
