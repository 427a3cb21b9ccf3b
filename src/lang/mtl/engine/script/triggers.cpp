#include "lang/mtl/engine/script/triggers.h"

#include "lang/mtl/engine/script/query.h"
#include "lang/mtl/engine/script/redirects.h"

#include <cmath>

namespace kiln::mtl::engine::triggers {
namespace {

/// Returns the rows of all tables, sorted by their triggers.
std::vector<const Row*> sortedRows() {
    std::vector<const Row*> rows;
    for (const std::span<const Row> table : {playerRows(), positionRows(), hitRows(), effectRows(), roundRows()})
        for (const Row& each : table) rows.push_back(&each);
    std::sort(rows.begin(), rows.end(),
              [](const Row* a, const Row* b) { return a->subject.trigger < b->subject.trigger; });
    return rows;
}

template <Bank bank> Scalar loadFixed(const Node& node, Match&, Entity& who) {
    return who.variables.usual(bank, node.constant.code());
}

template <Bank bank> Scalar load(const Node& node, Match& match, Entity& who) {
    const Scalar slot = evaluate(*node.left, match);
    const bool exists = match.hasVariable(bank, slot.integer()) && !(slot.isBottom() && match.rules.isStrict());
    return exists ? who.variables(bank, slot.integer()) : Scalar::bottom();
}

template <Bank bank> Scalar assign(const Node& node, Match& match, Entity& who) {
    const Scalar slot = evaluate(*node.left, match);
    const Scalar value = evaluate(*node.right, match);
    return slot.isBottom() && match.rules.isStrict() ? slot : match.store(who, bank, slot.integer(), value);
}

} // namespace

const Row* find(TriggerId trigger, std::string_view word) {
    static const std::vector<const Row*> rows = sortedRows();
    const Row* forAnyWord = nullptr;
    auto each = std::partition_point(rows.begin(), rows.end(),
                                     [&](const Row* other) { return other->subject.trigger < trigger; });
    for (; each != rows.end() && (*each)->subject.trigger == trigger; ++each) {
        if (equalsIgnoringCase((*each)->subject.word, word)) return *each;
        if ((*each)->subject.word.empty()) forAnyWord = *each;
    }
    return forAnyWord;
}

Scalar redirect(const Node& node, Match& match, Entity& who) {
    const auto kind = static_cast<RedirectId>(node.constant.code());
    // Without an ID, these two take the first that there is.
    const Scalar absent = kind == RedirectId::helper || kind == RedirectId::target ? noId : 0;
    const Scalar argument = node.left ? evaluateUsuallyLiteral(*node.left->left, match) : absent;
    const int32_t index = node.left && node.left->right ? evaluate(*node.left->right, match).integer() : 0;
    Entity* found = argument.isBottom() && match.rules.isStrict()
                        ? nullptr
                        : redirected(match, who, kind, argument.integer(), index);
    return found ? node.right->evaluator(*node.right, match, *found) : Scalar::bottom();
}

Scalar constantValue(const Node& node, Match& match, Entity& who) {
    const auto index = static_cast<size_t>(node.constant.code());
    const constant::Unit unit = constant::rows[index].unit;
    const Scalar value =
        index < constant::sizeCount ? who.body.sizes.values[index] : who.character->constants.at(index);
    if (unit == constant::count) return value.integer();
    if (unit == constant::factor) return value;
    const float length = value.real() * (who.character->scale / match.self->body.scale);
    return unit == constant::pixels && match.rules.pixelConstantsAreInts && length == std::floor(length)
               ? Scalar(truncateToInt32(length))
               : length;
}

Scalar namedConstant(const Node& node, Match&, Entity& who) {
    const std::vector<float>& values = who.character->namedConstants;
    return node.constant.code() < std::ssize(values) ? values[static_cast<size_t>(node.constant.code())] : 0.0F;
}

Scalar stageVar(const Node& node, Match& match, Entity&) {
    const auto index = static_cast<size_t>(node.constant.code());
    const constant::Unit unit = stage_var::rows[index].unit;
    float value = match.state.stage.values[index];
    if (unit == constant::length || unit == constant::pixels)
        value = value * match.state.stage.scale / match.self->body.scale;
    return unit == constant::count || unit == constant::pixels ? Scalar(truncateToInt32(value)) : value;
}

Evaluator variable(Bank bank, bool slotIsConstant) {
    constexpr Evaluator fixed[] = {loadFixed<Bank::var>, loadFixed<Bank::fvar>, loadFixed<Bank::sysvar>,
                                   loadFixed<Bank::sysfvar>};
    constexpr Evaluator computed[] = {load<Bank::var>, load<Bank::fvar>, load<Bank::sysvar>, load<Bank::sysfvar>};
    return (slotIsConstant ? fixed : computed)[static_cast<size_t>(bank)];
}

Evaluator assignment(Bank bank) {
    constexpr Evaluator byBank[] = {assign<Bank::var>, assign<Bank::fvar>, assign<Bank::sysvar>, assign<Bank::sysfvar>};
    return byBank[static_cast<size_t>(bank)];
}

Scalar local(const Node& node, Match& match, Entity&) {
    return match.locals[match.firstLocal + static_cast<size_t>(node.constant.code())];
}

Scalar map(const Node& node, Match&, Entity& who) { return who.map(node.constant.code()); }

Scalar keyAge(const Node& node, Match&, Entity& who) {
    return who.input.source == Controls::Source::own ? who.input.keyboard.age(static_cast<Key>(node.constant.code()))
                                                     : Scalar::bottom();
}

Scalar isAsserted(const Node& node, Match& match, Entity& who) {
    const SpecialFlag flag(static_cast<size_t>(node.constant.code()));
    return who.asserts(flag) || match.state.asserts(flag);
}

Scalar mapAssignment(const Node& node, Match& match, Entity& who) {
    const float value = evaluate(*node.right, match).real();
    match.storeInMap(who, node.left->constant.code(), value);
    return value;
}

Scalar opposite(const Node& node, Match& match, Entity& who) {
    const Scalar value = node.left->evaluator(*node.left, match, who);
    return value.isBottom() ? value : Scalar(!value.isTrue());
}

Scalar asRedirected(const Node& node, Match& match, Entity& who) {
    Entity* const outer = std::exchange(match.self, &who);
    const Scalar value = evaluate(*node.left, match);
    match.self = outer;
    return value;
}

Scalar supplied(const Node& node, Match& match, Entity& who) {
    return match.state.tick >= node.right->constant.code() ? node.constant
                                                           : node.left->evaluator(*node.left, match, who);
}

Scalar assumed(const Node& node, Match& match, Entity&) {
    match.observer.assumed(match, static_cast<size_t>(node.constant.code()));
    return 0;
}

} // namespace kiln::mtl::engine::triggers
