#pragma once

#include "lang/mecl/sim/bullets.h"
#include "lang/mecl/sim/machine.h"
#include "lang/mecl/sim/motion.h"

namespace kiln::mecl {

class Stage;

class Enemy final : public Host {
public:
    Enemy(Stage& stage, const Routine& routine, std::string title);

    Machine machine;
    Motion absolute;
    Motion relative;
    bool mirrored = false;
    bool alive = true;
    /// It has a hit box, or has moved or shot, and so is more than a script.
    bool visible = false;

    Vector position() const { return absolute.position + relative.position; }
    void advance();

    Number read(const NamedValue& variable) override;
    void write(const NamedValue& variable, Number value, Span span) override;
    bool perform(const Action& action, std::span<Number> arguments) override;

private:
    std::optional<float> measure(std::string_view name) const;
    std::map<int32_t, Number>& homeOf(int32_t& number);
    bool calculate(Meaning meaning, Operands given);
    bool move(const Action& action, Operands given);
    void spawn(const Action& action, Operands given);

    Stage& stage_;
    Span span_;
    int born_;
    bool entered_ = false;
    int32_t flags_ = 0;
    std::map<int32_t, Number> variables_;
    std::map<int32_t, BulletEmitter> emitters_;
    /// The centre and size of the area that it must stay in.
    std::optional<std::pair<Vector, Vector>> bounds_;
};

/// The enemies and bullets that one sub leads to. The player stands still and never shoots.
class Stage {
public:
    Stage(Session& compilation, Tracer& clock, const Executable& code);

    Session& session;
    Tracer& tracer;
    const Executable& executable;
    const Vector player;
    Bullets bullets;
    std::list<Enemy> enemies;
    Enemy* boss = nullptr;
    std::map<int32_t, Number> variables;
    /// For a bare run.
    int32_t draws = 0;

    Enemy& add(const Routine& routine, std::span<const Number> arguments, Span span);
    void runFrame();

private:
    int spawned_ = 0;
};

void runScript(Session& session, const Executable& executable);

} // namespace kiln::mecl
