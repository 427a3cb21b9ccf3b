#include "lang/mtl/check/stability.h"

namespace kiln::mtl {
namespace {

bool assigns(const Controller& controller, const Cell& cell) {
    const auto sets = [&](const Expr& part) { return part.kind == ExprKind::assignment && part.cell == &cell; };
    return controller.findValue([&](const Expr& value) { return value.assigns && value.find(sets); });
}

bool setsAnyVariable(const Controller& controller) {
    return controller.spec->has(SetsVariable | SetsNumberedVariables) ||
           controller.findValue([](const Expr& value) { return value.assigns; });
}

bool isChangedBy(const Controller& controller, const Expr& part) {
    // One with a fixed place can be set by its number too.
    if (part.kind == ExprKind::variable)
        return part.cell->fixedSlot ? setsAnyVariable(controller) : assigns(controller, *part.cell);
    if (part.kind == ExprKind::redirect) return !controller.spec->has(Unobservable);
    if (part.kind != ExprKind::trigger && part.kind != ExprKind::irregular) return false;
    const TriggerSpec& trigger = specOf(part.trigger);
    if (trigger.has(Steady)) return false;
    if (part.bank()) return setsAnyVariable(controller);
    return trigger.has(ReadsAnim) ? controller.spec->has(ChangesAnim) : !controller.spec->has(Unobservable);
}

} // namespace

bool mayChangeDuring(const Expr& condition, std::span<const Statement> controllers) {
    if (controllers.size() < 2) return false;
    // Nothing is tested after the last controller.
    const std::span<const Statement> earlier = controllers.first(controllers.size() - 1);
    return condition.hasEffect() || anyOf(earlier, [&](const Statement& statement) {
               return condition.find([&](const Expr& part) { return isChangedBy(statement.controller(), part); });
           });
}

} // namespace kiln::mtl
