#pragma once

#include "lang/mtl/sema/program.h"
#include "sim/tracer.h"

#include <functional>

/// A model of how MUGEN runs one character, alone on the stage.
namespace kiln::mtl {

/// A value of the engine's. An operation that fails gives `bottom`, which spreads, and is false as a condition.
struct Scalar {
    double number = 0;
    bool isFloat = false;
    bool bottom = false;

    static Scalar ofInt(double value);
    static Scalar ofFloat(double value);
    static Scalar ofBool(bool truth) { return {truth ? 1.0 : 0.0}; }
    bool isTrue() const { return !bottom && number != 0; }
    int32_t integer() const;
    std::string literal() const;
};

struct Animation {
    /// Of each element, in ticks. A negative one lasts for ever.
    std::vector<int32_t> durations;
    size_t loopStart = 0;
};

/// What triggers ask about, and controllers change.
struct Player {
    std::array<std::array<double, 60>, 4> banks{};
    int32_t state = 0;
    int32_t previousState = 0;
    int32_t time = 0;
    std::string stateType = "S";
    std::string moveType = "I";
    std::string physics = "S";
    bool control = true;
    double life = 1000;
    double power = 0;
    double facing = 1;
    std::array<double, 2> position{};
    std::array<double, 2> velocity{};
    int32_t animation = 0;
    int64_t animationTime = 0;
    std::vector<std::string_view> commands;

    /// From the AIR file, and from `[Data]`, `[Velocity]` and their like, as in `velocity.walk.fwd.x`.
    std::map<int32_t, Animation> animations;
    std::map<std::string, Scalar> constants;
};

void readAnimations(Player& player, std::string_view air);
void readConstants(Player& player, const Section& section);

/// Evaluates CNS expressions.
class Triggers {
public:
    Triggers(Session& session, Tracer& tracer, Player& player) : session_(session), tracer_(tracer), player_(player) {}

    /// Of the controller at work.
    Span site;
    /// Called after a variable's slot has changed, with its old value.
    std::function<void(Bank, int, double)> onStore;

    Scalar evaluate(const Syntax& node);
    /// Gives bottom if there is no such slot.
    Scalar store(Bank bank, Scalar index, Scalar value);
    Scalar load(Bank bank, Scalar index) const;
    double constant(const std::string& name, double otherwise) const;

private:
    Scalar operate(const Syntax& node);
    Scalar call(const Syntax& node);
    Scalar compare(const Syntax& node);
    Scalar irregular(const Syntax& node);
    std::optional<Scalar> own(std::string_view name, std::span<const Scalar> arguments);
    std::optional<Scalar> ofAnimation(std::string_view name, int32_t argument) const;
    /// What only the game knows: a setting, or else a default.
    Scalar ask(const Syntax& node, std::string_view name);

    Session& session_;
    Tracer& tracer_;
    Player& player_;
};

/// Runs the states as they were written into `cns`. The program gives the names and the source lines.
void runStates(Program& program, std::string cns);

} // namespace kiln::mtl
