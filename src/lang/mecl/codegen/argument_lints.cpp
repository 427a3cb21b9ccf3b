#include "lang/mecl/catalogue.h"
#include "lang/mecl/codegen/lints.h"

namespace kiln::mecl {
namespace {

/// The constant arguments of one instruction.
class ArgumentLinter {
public:
    ArgumentLinter(Session& session, const Game& game, const Step& step, std::span<const Parameter> parameters)
        : session_(session), game_(game), step_(step), parameters_(parameters) {}

    void lint() {
        constexpr int32_t colourCount = 16;
        constexpr int32_t mainThreadId = -1;
        constexpr int32_t bonusGraceTime = 300;
        const Meaning meaning = step_.instruction.meaning;
        if (op::takesEmitter(meaning)) expectBelow(0, game_.emitterCount, "emitter");
        if (meaning == op::copyEmitter) expectBelow(1, game_.emitterCount, "emitter");
        if (meaning == op::setLook) {
            expectBelow(1, game_.shapeCount > 0 ? game_.shapeCount : mostShapes, "shape");
            expectBelow(2, colourCount, "colour");
        }
        if (meaning == op::oldMode || meaning == op::setModeSub) expectBelow(1, game_.modeSlotCount, "slot");
        if (op::isMode(meaning)) lintMode(op::layoutOfMode(meaning).leading);
        if (meaning == op::killThread && constant(0) == mainThreadId) report("ending thread -1, the enemy's main one");
        if (meaning == op::startCard && constant(1) == bonusGraceTime)
            report("a card of 300 frames, whose bonus is divided by zero");
    }

private:
    /// More than any game is known to have.
    static constexpr int32_t mostShapes = 64;

    std::optional<int32_t> constant(size_t index) const {
        const bool isConstant = index < parameters_.size() && !parameters_[index].isReference;
        return isConstant ? std::optional(parameters_[index].value.asInt()) : std::nullopt;
    }

    void report(std::string_view what) { session_.report(say::crashesGame, step_.span, what); }

    void expectBelow(size_t index, int32_t count, std::string_view what) {
        if (const std::optional<int32_t> value = constant(index); value && (*value < 0 || *value >= count))
            report(formatted("{} {}, which is not from 0 to {}", what, *value, count - 1));
    }

    void lintMode(size_t leading) {
        if (leading == 3) expectBelow(1, game_.modeSlotCount, "slot");
        // These divide a change by their duration.
        for (const std::string_view name : {"spdadd2", "spdadd"})
            if (constant(leading) == game_.modesNamed(name)[0].flag && constant(leading + 1) == 0)
                report(formatted("'{}' with a duration of zero", name));
    }

    Session& session_;
    const Game& game_;
    const Step& step_;
    std::span<const Parameter> parameters_;
};

} // namespace

void lintArguments(Session& session, const Tables& tables, const Step& step, std::span<const Parameter> parameters) {
    ArgumentLinter(session, tables.game(), step, parameters).lint();
    for (size_t index = 0; index < parameters.size(); ++index) {
        if (!parameters[index].isReference || !op::setsParameter(step.instruction.meaning, index)) continue;
        const std::optional<NamedValue> variable = tables.variable(parameters[index].value.asInt());
        if (variable && variable->access != NamedValue::Access::writable && step.instruction.meaning != op::addressOf)
            session.report(say::crashesGame, step.span, formatted("setting '{}', which is read-only", variable->name));
    }
}

} // namespace kiln::mecl
