#include "lang/mtl/check/trigger_groups.h"

#include "lang/mtl/catalogue.h"

#include <cmath>

namespace kiln::mtl {
namespace {

/// More are not compared with each other, which keeps the work linear.
constexpr size_t mostDemands = 200;

/// The same for two values that are written alike. Nothing for one that may differ between two askings.
std::optional<uint64_t> identityOf(const Value& value) {
    constexpr uint64_t scrambler = 0x9E3779B97F4A7C15;
    if (value.kind == ValueKind::call && isAnyOf(value.text, {"Random", "RandomRange", "Rand"})) return std::nullopt;
    uint64_t identity = hashName(value.text) + std::hash<double>()(value.number) + std::hash<const Cell*>()(value.cell);
    const auto mix = [&](const Value& part) {
        const std::optional<uint64_t> inner = identityOf(part);
        identity = identity * scrambler + inner.value_or(0);
        return inner.has_value();
    };
    if (value.kind == ValueKind::opaque || (value.player && !mix(*value.player))) return std::nullopt;
    for (const ValuePtr operand : value.operands)
        if (!mix(*operand)) return std::nullopt;
    return identity;
}

/// All that a trigger can give.
std::pair<double, double> domainOf(const Value& subject) {
    if (subject.kind != ValueKind::call) return {-INFINITY, INFINITY};
    if (subject.type->kind == TypeKind::boolean && !isAnyOf(subject.text, {"ifelse", "cond", "Const", "GetHitVar"}))
        return {0, 1};
    if (equalsIgnoringCase(subject.text, "Random")) return {0, 999};
    if (equalsIgnoringCase(subject.text, "RoundState")) return {0, 4};
    return {equalsIgnoringCase(subject.text, "Time") ? 0 : -INFINITY, INFINITY};
}

} // namespace

void TriggerGroups::begin() {
    demands_.clear();
    switchedOff_.clear();
    obstacles_.clear();
    assigns_ = false;
}

TriggerGroups::Condition TriggerGroups::analyse(const Value& condition) {
    gathered_.clear();
    obstacle_ = {};
    if (program_.session.options.lint && program_.session.diagnostics.expansions.empty() && !condition.isNumber())
        gather(condition, true);
    return {arena_.copy<Demand>(gathered_), obstacle_, condition.is(0), condition.assigns};
}

void TriggerGroups::add(uint64_t group, const Condition& condition, Span span) {
    if (condition.isZero) switchedOff_.push_back(group);
    if (!condition.obstacle.empty()) obstacles_.push_back({condition.obstacle, group, span});
    assigns_ = assigns_ || condition.assigns;
    for (const Demand& demand : condition.demands)
        if (demands_.size() < mostDemands) demands_.push_back({&demand, group, span});
}

void TriggerGroups::demand(const Value& subject, double least, double most, bool isWanted) {
    if (subject.kind != ValueKind::call && subject.kind != ValueKind::variable) return;
    if (subject.type->isInteger()) std::tie(least, most) = std::pair(std::ceil(least), std::floor(most));
    if (const auto [lowest, highest] = domainOf(subject);
        isWanted && (least > most || most < lowest || least > highest))
        obstacle_ = arena_.keep(least > most    ? "no value is in this range"
                                : most < lowest ? formatted("{} is never below {}", subject.text, lowest)
                                                : formatted("{} is never above {}", subject.text, highest));
    else if (const std::optional<uint64_t> identity = identityOf(subject))
        gathered_.push_back({*identity, least, most, !isWanted});
}

void TriggerGroups::compare(const Value& subject, std::string_view op, double number, bool isWanted) {
    if (levelOf(op) == equalityLevel) return demand(subject, number, number, isWanted == (op == "="));
    const bool isBelow = (op[0] == '<') == isWanted;
    const double end = isBelow ? -INFINITY : INFINITY;
    const double bound = (op.size() == 2) == isWanted ? number : std::nextafter(number, end);
    demand(subject, std::min(bound, end), std::max(bound, end), true);
}

void TriggerGroups::gather(const Value& condition, bool isWanted) {
    const std::string_view text = condition.text;
    switch (condition.kind) {
    case ValueKind::unary:
        if (text == "!") gather(condition[0], !isWanted);
        return;
    case ValueKind::binary:
        if (text == (isWanted ? "&&" : "||")) {
            gather(condition[0], isWanted);
            gather(condition[1], isWanted);
        } else if (condition[1].isNumber() && (levelOf(text) == equalityLevel || levelOf(text) == orderLevel)) {
            compare(condition[0], text, condition[1].number, isWanted);
        }
        return;
    case ValueKind::interval: {
        if (!condition[1].isNumber() || !condition[2].isNumber()) return;
        const auto bound = [&](size_t index, bool isOpen, double inward) {
            return isOpen ? std::nextafter(condition[index].number, inward) : condition[index].number;
        };
        return demand(condition[0], bound(1, text[text.size() - 2] == '(', INFINITY),
                      bound(2, text.back() == ')', -INFINITY), isWanted == (text[0] == '='));
    }
    case ValueKind::irregular:
        if (text[0] == '$' && condition[1].kind == ValueKind::word &&
            !isAnyOf(condition[0].text, {"Command", "SelfCommand"}) && !condition[1].type->combines) {
            const std::string_view word = condition[1].text;
            const double code = hashName(initialsOf(condition[1].type->name).empty() ? word : word.substr(0, 1));
            demand(condition[0], code, code, isWanted == (text == "$ = $"));
        } else if (equalsIgnoringCase(text, "AnimElem = $") && condition[0].isNumber()) {
            const Value element{.kind = ValueKind::call,
                                .type = &program_.types.integer,
                                .text = "AnimElem",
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
    const auto excludes = [](const Demand& a, const Demand& b) {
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
