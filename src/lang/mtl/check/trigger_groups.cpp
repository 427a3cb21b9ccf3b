#include "lang/mtl/check/trigger_groups.h"

#include "lang/mtl/catalogue.h"

#include <cmath>

namespace kiln::mtl {
namespace {

/// More are not compared with each other, which keeps the work linear.
constexpr size_t mostDemands = 200;

/// The same for two values that are written alike. Nothing for one that may differ between two askings.
std::optional<uint64_t> identityOf(const Expr& value) {
    constexpr uint64_t scrambler = 0x9E3779B97F4A7C15;
    if (value.draws || value.isPending()) return std::nullopt;
    const bool isSpelt = value.kind == ExprKind::word;
    uint64_t identity =
        std::hash<double>()(value.number) + std::hash<const Cell*>()(value.cell) + (isSpelt ? hashName(value.text) : 0);
    for (const auto code :
         {uint64_t(value.kind), uint64_t(value.op), uint64_t(value.secondOp), uint64_t(value.trigger),
          uint64_t(value.redirect), uint64_t(value.bounds.includesLow), uint64_t(value.bounds.includesHigh)})
        identity = identity * scrambler + code;
    const auto mix = [&](const Expr& part) {
        const std::optional<uint64_t> inner = identityOf(part);
        identity = identity * scrambler + inner.value_or(0);
        return inner.has_value();
    };
    if (value.kind == ExprKind::opaque || (value.player && !mix(*value.player))) return std::nullopt;
    for (const ExprPtr operand : value.operands)
        if (!mix(*operand)) return std::nullopt;
    return identity;
}

/// Returns the range of values that a trigger can give.
std::pair<double, double> domainOf(const Expr& subject) {
    constexpr double lastRandom = 999;
    constexpr double lastRoundState = 4;
    if (subject.kind != ExprKind::trigger) return {-INFINITY, INFINITY};
    switch (subject.trigger) {
    case TriggerId::Random: return {0, lastRandom};
    case TriggerId::RoundState: return {0, lastRoundState};
    case TriggerId::Time: return {0, INFINITY};
    // These may give more than their type says.
    case TriggerId::ifelse:
    case TriggerId::cond:
    case TriggerId::Const:
    case TriggerId::GetHitVar: return {-INFINITY, INFINITY};
    default:
        return subject.type->kind == TypeKind::boolean ? std::pair(0.0, 1.0)
                                                       : std::pair<double, double>(-INFINITY, INFINITY);
    }
}

/// Why no value of the subject can lie in this range, or nothing.
std::string obstacleTo(const Expr& subject, double least, double most) {
    const auto [lowest, highest] = domainOf(subject);
    if (least > most) return "no value is in this range";
    if (most < lowest) return formatted("{} is never below {}", subject.text, lowest);
    return least > highest ? formatted("{} is never above {}", subject.text, highest) : "";
}

} // namespace

void TriggerGroups::begin() {
    demands_.clear();
    switchedOff_.clear();
    obstacles_.clear();
    assigns_ = false;
}

TriggerGroups::Analysis TriggerGroups::analyse(const Expr& condition) {
    gathered_.clear();
    obstacle_ = {};
    if (program_.session.options.lint && program_.session.diagnostics.expansions.empty() && !condition.isNumber())
        gather(condition, true);
    return {arena_.copy<RangeConstraint>(gathered_), obstacle_, condition.is(0), condition.assigns};
}

void TriggerGroups::add(uint64_t group, const Analysis& condition, Span span) {
    if (condition.isZero) switchedOff_.push_back(group);
    if (!condition.obstacle.empty()) obstacles_.push_back({condition.obstacle, group, span});
    assigns_ = assigns_ || condition.assigns;
    for (const RangeConstraint& demand : condition.demands)
        if (demands_.size() < mostDemands) demands_.push_back({&demand, group, span});
}

void TriggerGroups::demand(const Expr& subject, double least, double most, bool isWanted) {
    if (subject.kind != ExprKind::trigger && subject.kind != ExprKind::variable) return;
    if (subject.type->isInteger()) std::tie(least, most) = std::pair(std::ceil(least), std::floor(most));
    if (const std::string obstacle = isWanted ? obstacleTo(subject, least, most) : ""; !obstacle.empty())
        obstacle_ = arena_.keep(obstacle);
    else if (const std::optional<uint64_t> identity = identityOf(subject))
        gathered_.push_back({*identity, least, most, !isWanted});
}

void TriggerGroups::compare(const Expr& subject, Operator op, double number, bool isWanted) {
    if (isEquality(op)) return demand(subject, number, number, isWanted == (op == Operator::equal));
    const bool isBelow = (op == Operator::less || op == Operator::lessOrEqual) == isWanted;
    const bool mayEqual = (op == Operator::lessOrEqual || op == Operator::greaterOrEqual) == isWanted;
    const double end = isBelow ? -INFINITY : INFINITY;
    const double bound = mayEqual ? number : std::nextafter(number, end);
    demand(subject, std::min(bound, end), std::max(bound, end), true);
}

void TriggerGroups::compareWithWord(const Expr& comparison, bool isWanted) {
    const Expr& word = comparison[1];
    const KeywordSpec* keywords = word.type->keywords;
    Expr subject = comparison[0];
    subject.player = comparison.player;
    // Each of these can match several words at once.
    if (word.kind != ExprKind::word || subject.is(TriggerId::Command) || subject.is(TriggerId::SelfCommand) ||
        specOf(subject.trigger).has(ComparesAttributes) || (keywords && keywords->combines))
        return;
    const double code = keywords && !keywords->initials.empty() ? word.number : hashName(word.text);
    demand(subject, code, code, isWanted == (comparison.op == Operator::equal));
}

void TriggerGroups::gather(const Expr& condition, bool isWanted) {
    const Operator op = condition.op;
    switch (condition.kind) {
    case ExprKind::unary:
        if (op == Operator::logicalNot && !condition.player) gather(condition[0], !isWanted);
        return;
    case ExprKind::binary:
        if (condition.player) return;
        if (isWanted ? isConjunction(op) : isDisjunction(op)) {
            gather(condition[0], isWanted);
            gather(condition[1], isWanted);
        } else if (condition[1].isNumber() && isComparison(op)) {
            compare(condition[0], op, condition[1].number, isWanted);
        }
        return;
    case ExprKind::interval: {
        if (!condition[1].isNumber() || !condition[2].isNumber() || condition.player) return;
        const auto bound = [&](size_t index, bool isIncluded, double inward) {
            return isIncluded ? condition[index].number : std::nextafter(condition[index].number, inward);
        };
        return demand(condition[0], bound(1, condition.bounds.includesLow, INFINITY),
                      bound(2, condition.bounds.includesHigh, -INFINITY), isWanted == (op == Operator::equal));
    }
    case ExprKind::comparison: return compareWithWord(condition, isWanted);
    case ExprKind::irregular:
        if (condition.trigger == TriggerId::AnimElem && op == Operator::equal && condition.operands.size() == 1 &&
            condition[0].isNumber()) {
            const Expr element{.kind = ExprKind::trigger,
                               .trigger = TriggerId::AnimElem,
                               .type = &program_.types.integer,
                               .text = condition.text,
                               .player = condition.player};
            demand(element, condition[0].number, condition[0].number, isWanted);
        }
        return;
    default: return demand(condition, 0, 0, !isWanted);
    }
}

void TriggerGroups::findContradiction(uint64_t group) {
    const auto applies = [&](uint64_t other) { return other == 0 || other == group; };
    for (const auto& [reason, where, span] : obstacles_)
        if (applies(where)) {
            program_.session.report(say::neverHolds, span, reason);
            return;
        }
    const auto excludes = [](const RangeConstraint& a, const RangeConstraint& b) {
        if (b.isExcluded) return false;
        return a.isExcluded ? a.least <= b.least && b.most <= a.most : a.most < b.least;
    };
    for (auto later = demands_.begin(); later != demands_.end() && !assigns_; ++later)
        for (auto earlier = demands_.begin(); earlier != later && applies(later->group); ++earlier) {
            if (earlier->what->subject != later->what->subject || !applies(earlier->group) ||
                !(excludes(*earlier->what, *later->what) || excludes(*later->what, *earlier->what)))
                continue;
            const bool isOneLine = earlier->span.begin == later->span.begin;
            Report report =
                program_.session.report(say::neverHolds, later->span,
                                        isOneLine ? "its parts contradict each other" : "another line contradicts it");
            if (!isOneLine) report.note(earlier->span, "this must hold too");
            return;
        }
}

bool TriggerGroups::finish(uint64_t groupCount) {
    if (contains(switchedOff_, 0U)) return true;
    std::sort(switchedOff_.begin(), switchedOff_.end());
    bool isSwitchedOff = groupCount > 0;
    for (uint64_t group = 1; group <= groupCount; ++group) {
        if (std::binary_search(switchedOff_.begin(), switchedOff_.end(), group)) continue;
        isSwitchedOff = false;
        if (group <= mostDemands && (demands_.size() > 1 || !obstacles_.empty())) findContradiction(group);
    }
    return isSwitchedOff;
}

} // namespace kiln::mtl
