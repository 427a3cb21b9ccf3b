#include "lang/mtl/tools/convert/variable_names.h"

#include "lang/mtl/emit/comments.h"

namespace kiln::mtl {
namespace {

/// A list of the variables is a better source than a comment, and that than a label.
constexpr int legendWeight = 1000;
constexpr int commentWeight = 2;
constexpr int labelWeight = 1;

using States = std::set<const State*>;

/// Adds the states that whoever runs these can go on to.
States withSuccessors(const Character& character, States states) {
    std::vector<const State*> waiting(states.begin(), states.end());
    while (!waiting.empty()) {
        const State* state = waiting.back();
        waiting.pop_back();
        for (const Transition& transition : state->transitions) {
            const bool isOwn =
                transition.kind == Transition::Kind::atOnce || transition.kind == Transition::Kind::later;
            if (const State* next = character.targetOf(transition); isOwn && next && states.insert(next).second)
                waiting.push_back(next);
        }
    }
    return states;
}

/// Returns the states of the helpers that these states make.
States helperStatesOf(const Character& character, const States& makers) {
    States starts;
    for (const State* state : makers)
        for (const Transition& transition : state->transitions)
            if (const State* start = character.targetOf(transition);
                start && transition.kind == Transition::Kind::ofHelper)
                starts.insert(start);
    return withSuccessors(character, std::move(starts));
}

/// The system's variables belong to the common states.
bool mayHaveName(Bank bank, const Expr& index) {
    return (bank == Bank::var || bank == Bank::fvar) && index.isNumber() && !index.type->isFloat() &&
           index.number >= 0 && index.number < specOf(bank).size;
}

} // namespace

VariableNames::VariableNames(const Sources& sources, const Character& character, NamePool& pool) {
    findHelperStates(character);
    for (const State& state : character.states) {
        if (state.script) continue;
        scan(sources, state, state.statedef);
        for (const Statement& statement : state.body) scan(sources, state, statement.controller());
    }
    for (const SourceFile& file : character.files) readLegend(sources.text(file.source));
    std::erase_if(usages_,
                  [&](const auto& each) { return (numbered_[each.first.bank] & slotBit(each.first.slot)) != 0; });
    for (auto& [key, usage] : usages_) usage.name = pool.take(bestName(key, usage), "Var");
}

void VariableNames::findHelperStates(const Character& character) {
    States others;
    for (const State& state : character.states) others.insert(&state);
    helperStates_ = helperStatesOf(character, others);
    for (const State* state : helperStates_) others.erase(state);
    const States playersStates = withSuccessors(character, std::move(others));
    for (const State* state : playersStates) helperStates_.erase(state);
    nestedHelperStates_ = helperStatesOf(character, helperStates_);
    for (const State* state : helperStatesOf(character, playersStates)) nestedHelperStates_.erase(state);
}

Actors VariableNames::holderOf(const State& state, std::optional<RedirectId> redirect) const {
    if (state.opponentsEntry) return opponent;
    if (!redirect) return helperStates_.contains(&state) ? helper : player;
    switch (*redirect) {
    case RedirectId::root: return player;
    case RedirectId::parent: return nestedHelperStates_.contains(&state) ? helper : player;
    case RedirectId::helper: return helper;
    default: return opponent;
    }
}

std::optional<VariableNames::Key> VariableNames::keyOf(const State& state, const Expr& variable) const {
    const BankSpec* bank = variable.bank();
    if (!bank || !mayHaveName(bank->bank, variable[0])) return std::nullopt;
    const ExprPtr asked = variable.player;
    const Actors holder =
        asked && asked->player ? opponent : holderOf(state, asked ? std::optional(asked->redirect) : std::nullopt);
    return Key{holder, bank->bank, variable[0].integer()};
}

std::optional<VariableNames::Key> VariableNames::keyOf(const State& state, const Controller& controller,
                                                       const NumberedStore& store) const {
    if (!mayHaveName(store.bank, *store.index)) return std::nullopt;
    std::optional<RedirectId> redirect;
    if (controller.spec->has(ActsOnParent)) redirect = RedirectId::parent;
    if (controller.spec->has(ActsOnRoot)) redirect = RedirectId::root;
    if (controller.find("redirectid")) redirect = RedirectId::playerId;
    return Key{holderOf(state, redirect), store.bank, store.index->integer()};
}

VariableNames::Usage& VariableNames::note(Key key, bool keepsNumber) {
    if (keepsNumber || key.holder == opponent) numbered_[key.bank] |= slotBit(key.slot);
    return usages_[key];
}

void VariableNames::scan(const State& state, const Expr& value, bool keepsNumbers) {
    if (const std::optional<Key> key = keyOf(state, value)) note(*key, keepsNumbers);
    // MTL cannot assign to a name behind a redirect.
    if (const std::optional<Key> key = value.kind == ExprKind::assignment ? keyOf(state, value[0]) : std::nullopt)
        note(*key, value[0].player != nullptr).takesFloats |= !value[1].type->isInteger();
    // In `enemy, cond(...)`, the redirect reaches the variables inside.
    const bool redirectsParts = value.player && value.is(TriggerId::cond);
    for (const ExprPtr operand : value.operands) scan(state, *operand, keepsNumbers || redirectsParts);
    if (value.player) scan(state, *value.player, keepsNumbers);
}

void VariableNames::scan(const Sources& sources, const State& state, const Controller& controller) {
    const std::optional<NumberedStore> store = controller.numberedStore();
    for (const Condition& condition : inOrderOfTrial(controller.conditions)) scan(state, *condition.value, false);
    for (const Argument& argument : controller.arguments)
        if (argument.value && (!store || isParameter(argument.spec, "redirectid"))) scan(state, *argument.value, false);
    if (const Argument* index = controller.spec->id == ControllerId::VarRandom ? controller.find("v") : nullptr;
        index && mayHaveName(Bank::var, *index->value))
        numbered_[Bank::var] |= slotBit(index->value->integer());
    if (!store) return;
    scan(state, *store->index, false);
    scan(state, *store->value, false);
    const std::optional<Key> key = keyOf(state, controller, *store);
    if (!key) return;
    const bool isFloat = !store->value->type->isInteger();
    // VarAdd cuts a float before it adds, where MTL would cut the sum. An assignment in the value could reach the sum
    // too, and MTL allows none in the value for another's variable.
    const bool cutsFirst = controller.spec->has(Adds) && isFloat && key->bank == Bank::var;
    Usage& usage =
        note(*key, cutsFirst || (store->value->assigns && controller.spec->has(Adds | ActsOnParent | ActsOnRoot)));
    usage.takesFloats |= isFloat;
    usage.suggestions[nameFromRemark(commentBeside(sources, store->indexLine->source->span))] += commentWeight;
    if (const std::string label = nameFromRemark(tellingLabelOf(controller)); !findController(label))
        usage.suggestions[label] += labelWeight;
}

/// Reads comments such as `; var(3) - hits so far`.
void VariableNames::readLegend(std::string_view text) {
    for (const std::string_view whole : split(text, '\n')) {
        std::string_view line = trim(whole);
        if (!line.starts_with(';')) continue;
        line.remove_prefix(skipWhile(line, 0, [](char c) { return !isLetter(c); }));
        const size_t open = line.find('(');
        const size_t close = line.find(')');
        const auto bank = findIf(
            banks, [&](const BankSpec& each) { return equalsIgnoringCase(each.name, trim(line.substr(0, open))); });
        if (bank == std::end(banks) || close == std::string_view::npos || close < open) continue;
        const auto usage = usages_.find({player, bank->bank, leadingInteger(trim(line.substr(open + 1)))});
        const std::string_view remark = line.substr(close + 1);
        // A controller's line that is commented out has a value there.
        const std::string_view start =
            remark.substr(skipWhile(remark, 0, [](char c) { return isSpace(c) || isOneOf(c, "=:-"); }));
        const std::string_view word = start.substr(0, skipWhile(start, 0, isNamePart));
        const bool isCode = !isLetter(charAt(word, 0)) || charAt(start, word.size()) == '(' ||
                            (remark.find('=') != std::string_view::npos && findTrigger(word));
        if (usage != usages_.end() && !isCode) usage->second.suggestions[nameFromRemark(start)] += legendWeight;
    }
}

std::string VariableNames::bestName(Key key, const Usage& usage) {
    std::string_view best;
    int most = 0;
    int total = 0;
    for (const auto& [name, weight] : usage.suggestions) {
        if (name.empty()) continue;
        total += weight;
        if (weight > most) std::tie(best, most) = std::pair(std::string_view(name), weight);
    }
    // Where the remarks disagree, the variable has several uses, and the name of one would mislead.
    if (most > 0 && (most >= legendWeight || 2 * most >= total)) return inCamelCase(best);
    const std::string plain = formatted("{}{}", specOf(key.bank).name, key.slot);
    return key.holder == helper ? formatted("helper{}{}", toUpper(plain[0]), plain.substr(1)) : plain;
}

std::string_view VariableNames::nameOf(std::optional<Key> key) const {
    const auto usage = key ? usages_.find(*key) : usages_.end();
    return usage == usages_.end() ? std::string_view() : usage->second.name;
}

std::string_view VariableNames::nameOf(const State& state, const Expr& variable) const {
    return nameOf(keyOf(state, variable));
}

std::string_view VariableNames::nameOf(const State& state, const Controller& controller,
                                       const NumberedStore& store) const {
    return nameOf(keyOf(state, controller, store));
}

std::string VariableNames::declarations() const {
    std::string text;
    for (const auto& [key, usage] : usages_) {
        const std::string_view wholeType = usage.takesFloats ? "numeric" : "int";
        text += formatted("{} = {} at {}({}){}\n", usage.name, key.bank == Bank::fvar ? "float" : wholeType,
                          specOf(key.bank).name, key.slot, key.holder == helper ? " ; of helpers" : "");
    }
    return text.empty() ? "" : "[Globals]\n" + text;
}

} // namespace kiln::mtl
