#include "lang/mtl/engine/load/expression_loader.h"

#include "lang/mtl/emit/printer.h"
#include "lang/mtl/engine/script/operators.h"
#include "lang/mtl/engine/script/triggers.h"
#include "support/short_list.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

bool isLiteral(const Node* node) { return node->evaluator == operators::literal; }

/// Returns a trigger's axis or keyword, or nothing.
std::string_view wordOf(const Expr& trigger) {
    return !trigger.operands.empty() && trigger.operands.back()->kind == ExprKind::word ? trigger.operands.back()->text
                                                                                        : "";
}

TriggerId timeOf(TriggerId projectileEvent) {
    if (projectileEvent == TriggerId::ProjHit) return TriggerId::ProjHitTime;
    return projectileEvent == TriggerId::ProjGuarded ? TriggerId::ProjGuardedTime : TriggerId::ProjContactTime;
}

/// The trigger that this one asks of P2, or else itself.
TriggerId askedOfP2(TriggerId trigger) {
    if (trigger == TriggerId::P2StateType) return TriggerId::StateType;
    return trigger == TriggerId::P2MoveType ? TriggerId::MoveType : trigger;
}

} // namespace

const Node*& ExpressionLoader::slotFor(const Node& node) {
    constexpr uint64_t scrambler = 0x9E3779B97F4A7C15;
    uint64_t hash = static_cast<uint32_t>(node.constant.code());
    for (const uintptr_t address : {reinterpret_cast<uintptr_t>(node.evaluator), reinterpret_cast<uintptr_t>(node.left),
                                    reinterpret_cast<uintptr_t>(node.right)})
        hash = (std::rotl(hash, 23) + address) * scrambler;
    for (auto index = static_cast<size_t>(hash >> 32);; ++index)
        if (const Node*& slot = table_[index & (table_.size() - 1)]; !slot || *slot == node) return slot;
}

const Node* ExpressionLoader::make(const Node& node) {
    ++nodeCount;
    if (2 * distinctCount_ == table_.size())
        for (const Node* each : std::exchange(table_, std::vector<const Node*>(4 * table_.size())))
            if (each) slotFor(*each) = each;
    const Node*& slot = slotFor(node);
    if (slot) return slot;
    ++distinctCount_;
    return slot = character_.nodes.make(node);
}

const Node* ExpressionLoader::literal(Scalar value) {
    return make({.evaluator = operators::literal, .constant = value});
}

const Node* ExpressionLoader::combine(Operator op, const Node* left, const Node* right, bool rightIsPure,
                                      Arithmetic arithmetic) {
    return make({operators::binary(op, {arithmetic, isLiteral(right), rightIsPure, !character_.isModern}), left, right,
                 right->constant});
}

/// `a + b + c` leans left, and may be thousands long.
const Node* ExpressionLoader::chain(const Expr& value) {
    ShortList<ExprPtr, 8> spine;
    spine.push_back(&value);
    while ((*spine.back())[0].kind == ExprKind::binary && !(*spine.back())[0].player)
        spine.push_back(spine.back()->operands[0]);
    const Node* node = load((*spine.back())[0]);
    for (size_t index = spine.size(); index-- > 0;) {
        const Expr& right = (*spine[index])[1];
        node = combine(spine[index]->op, node, load(right), !right.hasEffect(), rules_.arithmetic);
    }
    return node;
}

/// The bounds are the value's last two operands.
const Node* ExpressionLoader::interval(const Node* subject, const Expr& value, Operator op, Arithmetic arithmetic) {
    Node node = operators::interval(op, value.bounds, arithmetic);
    node.left = subject;
    const Node* low = load(value[1]);
    node.right = pair(low, load(value[2]));
    return make(node);
}

const Node* ExpressionLoader::assignment(const Expr& value) {
    const Expr& place = value[0];
    const BankSpec* bank = place.bank();
    const Node* slot = bank ? load(place[0]) : literal(options_.names.maps.numberOf(wordOf(place)));
    const Node* node = make({bank ? triggers::assignment(bank->bank) : triggers::mapAssignment, slot, load(value[1])});
    return place.player ? redirected(place, node) : node;
}

const Node* ExpressionLoader::constant(std::string_view name) {
    const bool isUnknown = !rules_.knowsLongJumpConstants &&
                           isAnyOf(name, {"velocity.jump.neu.y", "velocity.airjump.neu.y", "velocity.runjump.fwd.y"});
    if (const std::optional<size_t> index = constant::indexOf(constant::rowNameOf(lowerCased(name)));
        index && !isUnknown)
        return make({.evaluator = triggers::constantValue, .constant = static_cast<int32_t>(*index)});
    return make({.evaluator = triggers::namedConstant, .constant = options_.names.constants.numberOf(name)});
}

const Node* ExpressionLoader::lookUp(const Expr& value) {
    const std::string_view word = wordOf(value);
    const Setup& setup = options_.setup;
    const auto ask = [&](Evaluator evaluator, auto index) {
        return make({.evaluator = evaluator, .constant = static_cast<int32_t>(index)});
    };
    switch (value.trigger) {
    case TriggerId::Const: return constant(word);
    case TriggerId::Map: return ask(triggers::map, options_.names.maps.numberOf(word));
    case TriggerId::IsAsserted: return ask(triggers::isAsserted, value[0].integer());
    case TriggerId::InputTime: {
        // The checker lets a key pass in either letter case, where only one of them is a key.
        const size_t exact = keyLetters.find(word);
        return ask(triggers::keyAge,
                   exact != std::string_view::npos ? exact : lowerCased(keyLetters).find(lowerCased(word)));
    }
    case TriggerId::StageVar: {
        const std::optional<size_t> index = stage_var::indexOf(word);
        return index ? ask(triggers::stageVar, *index) : nullptr;
    }
    case TriggerId::StageConst: {
        const auto found = setup.stage.constants.find(lowerCased(word));
        return literal(found == setup.stage.constants.end() ? 0 : found->second);
    }
    case TriggerId::GameOption: {
        const std::optional<double> number = setup.options.find(word);
        return number
                   ? literal(*number == std::floor(*number) ? Scalar(truncateToInt32(*number)) : narrowToFloat(*number))
                   : nullptr;
    }
    default: return nullptr;
    }
}

const Node* ExpressionLoader::question(const Expr& value, int32_t wanted) {
    if (const Node* node = lookUp(value)) return node;
    const triggers::Row* row = triggers::find(askedOfP2(value.trigger), wordOf(value));
    if (!row) return nullptr;
    std::array<const Node*, 3> arguments{};
    for (size_t index = 0; index < row->argumentCount; ++index) {
        if (index >= value.operands.size())
            arguments[index] = literal(row->defaultArgument);
        else
            arguments[index] =
                value[index].kind == ExprKind::word ? literal(value[index].integer()) : load(value[index]);
    }
    return make({row->evaluator, arguments[0], arguments[1] ? pair(arguments[1], arguments[2]) : nullptr, wanted});
}

const Node* ExpressionLoader::trigger(const Expr& value) {
    if (const BankSpec* bank = value.bank()) {
        const Node* slot = load(value[0]);
        const bool isFixed = isLiteral(slot) && !slot->constant.isReal() && slot->constant.integer() >= 0 &&
                             slot->constant.integer() < bank->size;
        return make({triggers::variable(bank->bank, isFixed), slot, nullptr, slot->constant});
    }
    const Evaluator ofMugen = operators::function(value.trigger, rules_.arithmetic);
    const Evaluator ofIkemen = operators::ikemenFunction(value.trigger);
    if (!ofMugen && !ofIkemen && !specOf(value.trigger).isSelection()) {
        const Node* node = question(value);
        return node ? overridable(node, value, value.text) : unplayed(value);
    }
    std::array<const Node*, 3> operands{};
    for (size_t index = 0; index < value.operands.size(); ++index) operands[index] = load(value[index]);
    if (ofMugen) return make({ofMugen, operands[0], operands[1]});
    return make({ofIkemen ? ofIkemen : operators::select(value.trigger == TriggerId::cond, rules_.arithmetic),
                 operands[0], pair(operands[1], operands[2])});
}

const Node* ExpressionLoader::redirected(const Expr& value, const Node* question) {
    for (ExprPtr player = value.player; player; player = player->player) {
        const Node* id = player->operands.empty() ? nullptr : load((*player)[0]);
        const Node* arguments = id ? pair(id, player->operands.size() > 1 ? load((*player)[1]) : nullptr) : nullptr;
        question = make({triggers::redirect, arguments, question, static_cast<int32_t>(player->redirect)});
    }
    return question;
}

const Node* ExpressionLoader::comparison(const Expr& value) {
    const Expr& subject = value[0];
    const std::string_view wanted = unquoted(value[1].text);
    const auto compared = [&](const Node* node) {
        return value.op == Operator::notEqual ? make({triggers::opposite, node}) : node;
    };
    const bool comparesAttributes = specOf(subject.trigger).has(ComparesAttributes);
    int32_t code = value[1].integer();
    if (subject.is(TriggerId::Command) || subject.is(TriggerId::SelfCommand))
        code = static_cast<int32_t>(character_.commands.intern(wanted));
    else if (subject.type->kind == TypeKind::string && !comparesAttributes)
        code = options_.names.texts.numberOf(wanted);
    const Node* node = question(subject, code);
    if (!node) return compared(unplayed(subject));
    if (comparesAttributes) return overridable(compared(node), value, subject.text);
    if (askedOfP2(subject.trigger) != subject.trigger)
        node = make({triggers::redirect, nullptr, node, static_cast<int32_t>(RedirectId::p2)});
    return compared(overridden(node, subject, "", [&](const TriggerOverride& answer) {
        return equalsIgnoringCase(unquoted(answer.value), wanted);
    }));
}

/// The part after the comma of `AnimElem = 2, >= 1` and its like. It fails if `subject` does.
const Node* ExpressionLoader::secondTest(const Node* subject, const Expr& value, Operator defaultOperator) {
    if (value.operands.size() == 3) return interval(subject, value, value.secondOp, Arithmetic::strict);
    const Node* other = value.operands.size() == 2 ? load(value[1]) : literal(0);
    return combine(value.secondOp == Operator::none ? defaultOperator : value.secondOp, subject, other, false,
                   Arithmetic::strict);
}

const Node* ExpressionLoader::irregular(const Expr& value) {
    const Operator op = rules_.ignoresFirstOperator ? Operator::equal : value.op;
    const auto ask = [&](TriggerId trigger, const Node* argument) {
        return make({triggers::find(trigger)->evaluator, argument});
    };
    const Node* first = load(value[0]);
    if (value.trigger == TriggerId::TimeMod)
        return secondTest(combine(Operator::remainder, ask(TriggerId::Time, nullptr), first, false, Arithmetic::strict),
                          value, op);
    const Node* node = nullptr;
    if (value.trigger == TriggerId::AnimElem) {
        node = secondTest(ask(TriggerId::AnimElemTime, first), value, Operator::equal);
    } else {
        const Arithmetic arithmetic = rules_.arithmetic;
        const Node* time = ask(timeOf(value.trigger), literal(value.integer()));
        const Node* isRecent = combine(Operator::greaterOrEqual, time, literal(0), true, arithmetic);
        node = combine(Operator::logicalAnd, isRecent, secondTest(time, value, Operator::equal), true, arithmetic);
        node = combine(Operator::equal, node, combine(Operator::notEqual, first, literal(0), true, arithmetic), false,
                       arithmetic);
    }
    return op == Operator::notEqual ? make({triggers::opposite, node}) : node;
}

template <class Convert>
const Node* ExpressionLoader::overridden(const Node* node, const Expr& value, std::string_view name,
                                         const Convert& convert) {
    if (options_.answers.empty() || isRedirected_) return node;
    const std::string whole = questionKey(cnsOf(*packer, value));
    const std::string bare = questionKey(name);
    // The more exact one comes last, and so wins.
    for (const std::string& key : {bare == whole ? "" : bare, whole})
        for (TriggerOverride* answer : options_.answers) {
            if (key.empty() || answer->question != key) continue;
            answer->isUsed = true;
            node = make({triggers::supplied, node, literal(answer->tick), convert(*answer)});
        }
    return node;
}

const Node* ExpressionLoader::overridable(const Node* node, const Expr& value, std::string_view name) {
    return overridden(node, value, name, [&](const TriggerOverride& answer) {
        const double number = numberOfSetting(session_, cnsOf(*packer, value), answer.value);
        return value.type->isFloat() || number != std::floor(number) ? Scalar(narrowToFloat(number))
                                                                     : truncateToInt32(number);
    });
}

const Node* ExpressionLoader::unplayed(const Expr& value) {
    character_.assumptions.push_back(cnsOf(*packer, value));
    const Node* node =
        make({.evaluator = triggers::assumed, .constant = static_cast<int32_t>(character_.assumptions.size() - 1)});
    return overridable(node, value, value.player ? "" : specOf(value.trigger).name);
}

const Node* ExpressionLoader::loadBare(const Expr& value) {
    switch (value.kind) {
    case ExprKind::number:
        return value.type->isFloat() ? literal(static_cast<float>(value.number)) : literal(value.integer());
    case ExprKind::trigger: return trigger(value);
    case ExprKind::irregular: return overridable(irregular(value), value, specOf(value.trigger).name);
    case ExprKind::comparison: return comparison(value);
    case ExprKind::unary: return make({operators::unary(value.op, rules_.arithmetic), load(value[0])});
    case ExprKind::binary: return chain(value);
    case ExprKind::interval: return interval(load(value[0]), value, value.op, rules_.arithmetic);
    case ExprKind::local:
        return make({.evaluator = triggers::local, .constant = static_cast<int32_t>(firstLocal) + value.integer()});
    case ExprKind::assignment: return assignment(value);
    case ExprKind::prefixed: return load(value[0]);
    // A string beside a value of an unknown type is all that can come here.
    default: return literal(Scalar::bottom());
    }
}

const Node* ExpressionLoader::load(const Expr& value) {
    if (value.cell) return load(*packer->unpacked(value));
    if (!value.player) return loadBare(value);
    Expr bare = value;
    bare.player = nullptr;
    const bool wasRedirected = std::exchange(isRedirected_, true);
    const Node* node = loadBare(bare);
    // These hold for all that is inside them.
    if (value.kind == ExprKind::irregular || value.is(TriggerId::cond)) node = make({triggers::asRedirected, node});
    isRedirected_ = wasRedirected;
    return overridable(redirected(value, node), value, "");
}

} // namespace kiln::mtl::engine
