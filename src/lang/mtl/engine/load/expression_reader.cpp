#include "lang/mtl/engine/load/expression_reader.h"

#include "lang/mtl/engine/script/operators.h"
#include "lang/mtl/engine/script/triggers.h"
#include "lang/mtl/spec/keywords.h"
#include "sim/environment.h"
#include "support/short_list.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

bool isLiteral(const Node* node) { return node->evaluator == operators::literal; }

bool isRealTrigger(std::string_view name) {
    const std::span<const TriggerSpec> specs = findTriggers(name);
    return !specs.empty() && isOneOf(specs[0].result, {"float", "vector"});
}

} // namespace

NameNumbers newTextNumbers() {
    NameNumbers texts;
    for (const std::string_view text : {"\n", "single", "versus"}) texts.numberOf(text);
    return texts;
}

int32_t NameNumbers::numberOf(std::string_view name) {
    const auto [known, isNew] = numbers_.try_emplace(lowerCased(name), static_cast<int32_t>(names.size()));
    if (isNew) names.push_back(known->first);
    return known->second;
}

std::string questionKey(std::string_view text) {
    std::string key = lowerCased(text);
    std::erase_if(key, isSpace);
    return key;
}

double numberOfSetting(Session& session, std::string_view name, std::string_view value) {
    const std::optional<double> number = value == "true" ? 1 : value == "false" ? 0 : parseDouble(value);
    if (!number) session.fail(say::typeMismatch, {}, formatted("the setting {}", name), "a number", quotedText(value));
    return *number;
}

const Node* ExpressionReader::make(const Node& node) {
    ++nodeCount;
    return character_.code.make(node);
}

const Node* ExpressionReader::literal(Scalar value) {
    return make({.evaluator = operators::literal, .constant = value});
}

const Node* ExpressionReader::combine(std::string_view op, const Node* left, const Node* right, bool rightIsPure,
                                      Arithmetic rules) {
    return make(
        {operators::binary(op, {rules, isLiteral(right), rightIsPure, !character_.isModern, routine != nullptr}), left,
         right, right->constant});
}

/// `a + b + c` leans left, and may be thousands long.
const Node* ExpressionReader::chain(const Syntax& syntax) {
    ShortList<const Syntax*, 8> spine;
    const Syntax* first = &syntax;
    for (; first->kind == SyntaxKind::binary; first = first->operands[0]) spine.push_back(first);
    const Node* node = read(*first);
    for (size_t index = spine.size(); index-- > 0;) {
        const size_t effectsBefore = effectCount;
        const Node* right = read((*spine[index])[1]);
        node = combine(spine[index]->text, node, right, effectCount == effectsBefore, rules_);
    }
    return node;
}

const Node* ExpressionReader::number(const Syntax& syntax) {
    const bool isNegative = syntax.kind == SyntaxKind::unary;
    const Syntax& digits = isNegative ? syntax[0] : syntax;
    if (digits.kind == SyntaxKind::real)
        return literal(narrowToFloat(leadingReal(digits.text)) * (isNegative ? -1.0F : 1.0F));
    return literal(leadingInteger(isNegative ? formatted("-{}", digits.text) : std::string(digits.text)));
}

void ExpressionReader::expectArguments(const Syntax& syntax, size_t count) {
    if (syntax.operands.size() != count)
        session_.failExpecting(formatted("{} argument(s)", count), syntax.span, session_.sources.text(syntax.span));
}

const Node* ExpressionReader::assignment(const Syntax& syntax) {
    // Ikemen lets a redirect lead to the variable.
    const Syntax* place = syntax.operands[0];
    ShortList<const Syntax*> players;
    for (; place->kind == SyntaxKind::redirect; place = place->operands[1]) players.push_back(place->operands[0]);
    const BankSpec* bank = place->kind == SyntaxKind::call ? findBank(place->text) : nullptr;
    const bool isMap = place->kind == SyntaxKind::call && equalsIgnoringCase(place->text, "map");
    if (!bank && !isMap) session_.failExpecting("a variable", place->span, session_.sources.text(place->span));
    expectArguments(*place, 1);
    ++effectCount;
    const Node* slot = isMap ? literal(numberOfMap((*place)[0].text)) : read((*place)[0]);
    const Node* node =
        make({isMap ? triggers::mapAssignment : triggers::assignment(bank->bank()), slot, read(syntax[1])});
    for (size_t index = players.size(); index-- > 0;) {
        const triggers::Row* row = triggers::findRedirect(players[index]->text);
        if (!row) session_.reportUnknown("redirect", players[index]->span, Speller(players[index]->text)).abandon();
        node = rowWith(*row, *players[index], players[index]->operands, node);
    }
    return node;
}

const Node* ExpressionReader::rowWith(const triggers::Row& row, const Syntax& syntax,
                                      std::span<const Syntax* const> arguments, const Node* question) {
    if (arguments.empty() && row.defaultArgument) return make({row.evaluator, literal(*row.defaultArgument), question});
    if (arguments.size() != (row.takesArgument ? 1 : 0)) expectArguments(syntax, row.takesArgument ? 1 : 0);
    return make({row.evaluator, row.takesArgument ? read(*arguments[0]) : nullptr, question});
}

const Node* ExpressionReader::trigger(const Syntax& syntax, std::string_view name,
                                      std::span<const Syntax* const> arguments) {
    const triggers::Row* row = triggers::find(name);
    const std::string_view subject = name.substr(0, name.find(' '));
    const bool isIkemens =
        syntax.kind == SyntaxKind::member ? !findIkemenTriggers(subject).empty() : ikemenOverloadOf(syntax) != nullptr;
    if (!row && isIkemens) return unplayed(syntax, subject);
    if (!row) session_.reportUnknown("trigger", syntax.span, Speller(name).offerAll(triggerSpecs())).abandon();
    if (arguments.size() == 2 && row->name == "IsHelper" && !isStrict_) return unplayed(syntax, subject);
    if (row->name == "Random") ++effectCount;
    return asked(rowWith(*row, syntax, arguments), syntax, subject);
}

const Node* ExpressionReader::call(const Syntax& syntax) {
    const std::string_view name = syntax.text;
    if (name[0] == '$')
        return make(
            {.evaluator = triggers::local, .constant = static_cast<int32_t>(slotOf({name.substr(1), syntax.span}))});
    if (const BankSpec* bank = findBank(name)) {
        expectArguments(syntax, 1);
        const Node* slot = read(syntax[0]);
        const bool isFixed = isLiteral(slot) && slot->constant.integer() >= 0 && slot->constant.integer() < bank->size;
        return make({triggers::variable(bank->bank(), isFixed), slot, nullptr, slot->constant});
    }
    if (isAnyOf(name, {"ifelse", "cond"})) {
        expectArguments(syntax, 3);
        const Node* test = read(syntax[0]);
        const Node* yes = read(syntax[1]);
        return make({operators::select(equalsIgnoringCase(name, "cond"), rules_), test, pair(yes, read(syntax[2]))});
    }
    if (const Evaluator function = operators::function(name, rules_)) {
        expectArguments(syntax, equalsIgnoringCase(name, "log") ? 2 : 1);
        const Node* first = read(syntax[0]);
        return make({function, first, syntax.operands.size() == 2 ? read(syntax[1]) : nullptr});
    }
    if (const Node* node = findTriggers(name).empty() ? ikemenCall(syntax) : nullptr) return node;
    if (!isAnyOf(name, {"const", "gethitvar", "stagevar"})) return trigger(syntax, name, syntax.operands);
    expectArguments(syntax, 1);
    return equalsIgnoringCase(name, "const") ? constant(syntax)
                                             : trigger(syntax, formatted("{} {}", name, syntax[0].text), {});
}

const Node* ExpressionReader::redirect(const Syntax& syntax) {
    const triggers::Row* row = triggers::findRedirect(syntax.text);
    if (!row) session_.reportUnknown("redirect", syntax[0].span, Speller(syntax.text)).abandon();
    if (syntax[0].operands.size() == 2 && !isStrict_) return unplayed(syntax, syntax.text);
    const bool wasRedirected = std::exchange(isRedirected_, true);
    const AtExit restoring([&] { isRedirected_ = wasRedirected; });
    const Node* question = read(syntax[1]);
    // These hold for all that is inside them.
    if (syntax[1].kind == SyntaxKind::irregular || equalsIgnoringCase(syntax[1].text, "cond"))
        question = make({triggers::asRedirected, question});
    isRedirected_ = wasRedirected;
    return asked(rowWith(*row, syntax[0], syntax[0].operands, question), syntax, "");
}

const Node* ExpressionReader::comparison(const Syntax& syntax) {
    const Syntax& subject = syntax[0];
    const std::string_view wanted = unquoted(syntax[1].text);
    const bool isOfOpponent = isAnyOf(subject.text, {"P2StateType", "P2MoveType"});
    std::string name(subject.text.substr(isOfOpponent ? 2 : 0));
    if (!subject.operands.empty()) name.append(" ").append(subject[0].text);
    if (equalsIgnoringCase(name, "command") && wanted == "recovery") name = "SelfCommand";
    const triggers::Row* row = triggers::findComparison(name);
    if (!row && !findIkemenTriggers(subject.text).empty()) {
        const Node* node = unplayed(subject, subject.text);
        return syntax.text == "=" ? node : make({triggers::opposite, node});
    }
    if (!row) session_.reportUnknown("trigger", subject.span, Speller(name).offerAll(triggerSpecs())).abandon();

    std::optional<int32_t> code = numberOfText(wanted);
    if (row->name.ends_with("Command")) code = static_cast<int32_t>(character_.commands.intern(wanted));
    if (row->name.ends_with("Type"))
        code = codeOfKeyword(row->name.substr(row->name.starts_with("Prev") ? 4 : 0), wanted);
    if (row->name == "Physics") code = codeOfKeyword("PhysicsType", wanted);
    if (row->name.ends_with("flag")) code = codeOfKeyword("HitFlag", wanted);
    if (!code) session_.failExpecting(formatted("a {}", row->name), syntax[1].span, wanted);
    const Node* node = make({.evaluator = row->evaluator, .constant = *code});
    const std::string_view question = session_.sources.text(subject.span);
    if (isOfOpponent) node = make({triggers::findRedirect("P2")->evaluator, nullptr, node});
    node = answered(node, question, question,
                    [&](const TriggerOverride& answer) { return equalsIgnoringCase(unquoted(answer.value), wanted); });
    return syntax.text == "=" ? node : make({triggers::opposite, node});
}

/// The part after the comma of `AnimElem = 2, >= 1` and its like. It fails if `subject` does.
const Node* ExpressionReader::tested(const Node* subject, const Syntax& syntax, std::string_view usualOperator) {
    const size_t comma = syntax.text.find(", ");
    const std::string_view form = comma == std::string_view::npos ? "$" : syntax.text.substr(comma + 2);
    if (syntax.operands.size() == 3) {
        Node node = operators::interval(form, Arithmetic::strict);
        node.left = subject;
        const Node* low = read(syntax[1]);
        node.right = pair(low, read(syntax[2]));
        return make(node);
    }
    const Node* other = syntax.operands.size() == 2 ? read(syntax[1]) : literal(0);
    return combine(form == "$" ? usualOperator : form.substr(0, form.find(' ')), subject, other, false,
                   Arithmetic::strict);
}

const Node* ExpressionReader::irregular(const Syntax& syntax) {
    const size_t nameEnd = skipWhile(syntax.text, 0, isLetter);
    const std::string_view name = syntax.text.substr(0, nameEnd);
    // As in `GetHitVar(attr) = SCA`.
    if (syntax.operands.empty() && !triggers::findComparison(name)) return unplayed(syntax, name);
    const size_t operatorAt = syntax.text.find_first_of("=!<>");
    const std::string_view op = syntax.text.substr(operatorAt, charAt(syntax.text, operatorAt + 1) == '=' ? 2 : 1);
    if (syntax.operands.empty()) {
        const std::optional<int32_t> bits = codeOfAttributes(syntax.text.substr(operatorAt + op.size()), false);
        const Node* node = make({.evaluator = triggers::findComparison(name)->evaluator, .constant = bits.value_or(0)});
        return asked(op == "!=" ? make({triggers::opposite, node}) : node, syntax, name);
    }
    // Ikemen takes any first operator for `=`.
    const bool isMugen = isStrict_;
    const Node* first = read(syntax[0]);
    const Node* node = nullptr;
    if (equalsIgnoringCase(name, "TimeMod")) {
        const Node* time = make({triggers::find("Time")->evaluator});
        return asked(tested(combine("%", time, first, false, Arithmetic::strict), syntax, isMugen ? op : "="), syntax,
                     name);
    }
    if (equalsIgnoringCase(name, "AnimElem")) {
        node = tested(make({triggers::find("AnimElemTime")->evaluator, first}), syntax, "=");
    } else {
        const Node* id = literal(leadingInteger(syntax.text.substr(nameEnd)));
        const Node* time = make({triggers::find(formatted("{}Time", name))->evaluator, id});
        // In Ikemen, only the first tick after the contact can count.
        const Node* isRecent = combine(isMugen ? ">=" : "=", time, literal(0), true, rules_);
        node = combine("&&", isRecent, tested(time, syntax, "="), true, rules_);
        node = combine("=", node, combine("!=", first, literal(0), true, rules_), false, rules_);
    }
    return asked(isMugen && op == "!=" ? make({triggers::opposite, node}) : node, syntax, name);
}

template <class Convert>
const Node* ExpressionReader::answered(const Node* node, std::string_view question, std::string_view name,
                                       const Convert& convert) {
    if (options_.answers.empty() || isRedirected_) return node;
    for (const std::string& key : {questionKey(name), question == name ? "" : questionKey(question)})
        for (TriggerOverride* answer : options_.answers) {
            if (key.empty() || answer->question != key) continue;
            answer->isUsed = true;
            node = make({triggers::supplied, node, literal(answer->tick), convert(*answer)});
        }
    return node;
}

const Node* ExpressionReader::assumed(const Node* node, std::string_view question, std::string shown, Scalar value) {
    if (isRedirected_ && node) return node;
    character_.assumptions.emplace_back(question, std::move(shown));
    return make({triggers::assumed, node, literal(value), static_cast<int32_t>(character_.assumptions.size() - 1)});
}

const Node* ExpressionReader::asked(const Node* node, const Syntax& syntax, std::string_view name) {
    if (options_.answers.empty()) return node;
    const std::string_view question = session_.sources.text(syntax.span);
    return answered(node, question, name, [&](const TriggerOverride& answer) {
        const double value = numberOfSetting(session_, question, answer.value);
        return isRealTrigger(name) || value != std::floor(value) ? Scalar(narrowToFloat(value))
                                                                 : truncateToInt32(value);
    });
}

const Node* ExpressionReader::read(const Syntax& syntax) {
    if (const Node* own = ownName ? ownName(syntax) : nullptr) return own;
    switch (syntax.kind) {
    case SyntaxKind::integer:
    case SyntaxKind::real: return number(syntax);
    case SyntaxKind::name:
    case SyntaxKind::call: return call(syntax);
    case SyntaxKind::member:
        // Ikemen has a depth, in which nobody moves on MUGEN's stages.
        if (equalsIgnoringCase(syntax.text, "z") && triggers::find(formatted("{} X", syntax[0].text)))
            return literal(0.0F);
        return trigger(syntax, formatted("{} {}", syntax[0].text, syntax.text), {});
    case SyntaxKind::unary:
        if (syntax.text == "-" && syntax[0].kind <= SyntaxKind::real) return number(syntax);
        return make({operators::unary(syntax.text, rules_), read(syntax[0])});
    case SyntaxKind::binary: return chain(syntax);
    case SyntaxKind::interval: {
        Node node = operators::interval(syntax.text, rules_);
        node.left = read(syntax[0]);
        const Node* low = read(syntax[1]);
        node.right = pair(low, read(syntax[2]));
        return make(node);
    }
    case SyntaxKind::assignment: return assignment(syntax);
    case SyntaxKind::redirect: return redirect(syntax);
    case SyntaxKind::irregular: return irregular(syntax);
    case SyntaxKind::comparison: return comparison(syntax);
    case SyntaxKind::string:
    case SyntaxKind::character: break;
    }
    session_.failExpecting("a number", syntax.span, syntax.text);
}

} // namespace kiln::mtl::engine
