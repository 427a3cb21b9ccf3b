#include "lang/mtl/spec/engine.h"

#include "support/names.h"
#include "support/searching.h"

namespace kiln::mtl {
namespace {

#include "lang/mtl/spec/controllers.inc"

constexpr TriggerSpec triggerRows[] = {
#include "lang/mtl/spec/triggers.inc"
};
constexpr KeywordSpec keywordRows[] = {
#include "lang/mtl/spec/keywords.inc"
};
#include "lang/mtl/spec/ikemen_controllers.inc"

constexpr TriggerSpec ikemenTriggerRows[] = {
#include "lang/mtl/spec/ikemen_triggers.inc"
};

constexpr KeywordSpec ikemenKeywordRows[] = {
#include "lang/mtl/spec/ikemen_keywords.inc"
};

#include "lang/mtl/spec/ikemen_versions.inc"

constexpr CommonState commonRows[] = {
#include "lang/mtl/spec/common_states.inc"
};

constexpr std::string_view redirectNames[] = {"parent", "root",      "helper",   "target", "partner",
                                              "enemy",  "enemynear", "playerid", "rescope"};
constexpr std::string_view mathematicalNames[] = {"abs",   "acos",  "asin", "atan", "ceil", "cos", "e",     "exp",
                                                  "floor", "ln",    "log",  "pi",   "sin",  "tan", "atan2", "clamp",
                                                  "deg",   "float", "lerp", "max",  "min",  "rad", "round", "sign"};

template <class Row, size_t count> consteval auto indexOf(const Row (&rows)[count]) {
    return FixedTable<Row, count, LetterCase::ignored>(rows);
}

constexpr auto controllerTable = indexOf(controllerRows);
constexpr auto triggerTable = indexOf(triggerRows);
constexpr auto ikemenControllerTable = indexOf(ikemenControllerRows);
constexpr auto ikemenTriggerTable = indexOf(ikemenTriggerRows);
constexpr auto formerTriggerTable = indexOf(formerTriggerRows);
constexpr auto formerControllerTable = indexOf(formerControllerRows);
constexpr auto laterTriggerTable = indexOf(laterTriggerRows);
constexpr auto laterControllerTable = indexOf(laterControllerRows);
constexpr auto laterArgumentTable = indexOf(laterArgumentRows);
constexpr auto commonTable = indexOf(commonRows);
constexpr auto redirectTable = indexOf(redirectNames);
constexpr auto mathematicalTable = indexOf(mathematicalNames);
constexpr ControllerSpec statedef{"Statedef", statedefRows};
constexpr ParameterSpec redirectId{"redirectid", "int"};

/// The tables that hold a controller's parameters in Ikemen. An earlier one overrules a later one.
std::vector<const ControllerSpec*> tablesInIkemen(std::string_view name) {
    std::vector<const ControllerSpec*> tables;
    const ControllerSpec* mugens = findController(name);
    for (const ControllerSpec* row = findIkemenController(name); row; row = findIkemenController(row->like)) {
        tables.push_back(row);
        if (!mugens) mugens = findController(row->like);
    }
    if (mugens) tables.push_back(mugens);
    return tables;
}

bool fitsList(std::string_view word, std::string_view list) {
    return anyOf(split(list, ' '), [&](std::string_view each) {
        return each.ends_with('.') ? startsWithIgnoringCase(word, each) : equalsIgnoringCase(word, each);
    });
}

} // namespace

const ParameterSpec* ControllerSpec::find(std::string_view parameter) const {
    for (const std::span<const ParameterSpec> rows : {own, inherited})
        for (const ParameterSpec& row : rows)
            if (equalsIgnoringCase(row.name, parameter)) return &row;
    return nullptr;
}

const ParameterSpec* ControllerSpec::findInIkemen(std::string_view parameter) const {
    if (this == &statedef) return find(parameter);
    const bool isNumbered = name == "Dialogue" && parameter.size() > 4 && parseUnsigned(parameter.substr(4));
    for (const ControllerSpec* table : tablesInIkemen(name))
        if (const ParameterSpec* row = table->find(isNumbered ? "text#" : parameter)) return row;
    return equalsIgnoringCase(parameter, redirectId.name) ? &redirectId : nullptr;
}

std::vector<const ParameterSpec*> ControllerSpec::parametersInIkemen() const {
    std::vector<const ParameterSpec*> all{&redirectId};
    for (const ControllerSpec* table : tablesInIkemen(name))
        for (const std::span<const ParameterSpec> rows : {table->own, table->inherited})
            for (const ParameterSpec& row : rows) all.push_back(&row);
    return all;
}

const BankSpec* findBank(std::string_view name) {
    for (const BankSpec& bank : banks)
        if (equalsIgnoringCase(bank.name, name)) return &bank;
    return nullptr;
}

std::span<const ControllerSpec> controllerSpecs() { return controllerRows; }
const ControllerSpec* findController(std::string_view name) { return controllerTable.find(name); }
const ControllerSpec& statedefSpec() { return statedef; }
std::span<const TriggerSpec> triggerSpecs() { return triggerRows; }
std::span<const TriggerSpec> findTriggers(std::string_view name) { return triggerTable.findAll(name); }
std::span<const KeywordSpec> keywordSpecs() { return keywordRows; }
std::span<const CommonState> commonStates() { return commonRows; }
const CommonState* findCommonState(std::string_view name) { return commonTable.find(name); }

bool isRedirect(std::string_view name) { return redirectTable.find(name) != nullptr; }

std::string_view initialsOf(std::string_view keywordType) {
    constexpr std::pair<std::string_view, std::string_view> initials[] = {
        {"StateType", "SCALU"},    {"MoveType", "IAHU"},   {"PhysicsType", "SCANU"},
        {"HitAnimType", "LMHBUD"}, {"AttackType", "NHLT"}, {"PriorityType", "HMD"},
        {"TeamType", "EBF"},       {"BindType", "FMH"},    {"PosType", "P FBLRN"}};
    for (const auto& [name, letters] : initials)
        if (name == keywordType) return letters;
    return {};
}

std::span<const ControllerSpec> ikemenControllerSpecs() { return ikemenControllerRows; }
std::span<const TriggerSpec> ikemenTriggerSpecs() { return ikemenTriggerRows; }

const ControllerSpec* findIkemenController(std::string_view name) {
    if (const ControllerSpec* spec = ikemenControllerTable.find(name)) return spec;
    const ControllerSpec* later = laterControllerTable.find(name);
    return later ? later : formerControllerTable.find(name);
}

std::span<const TriggerSpec> findIkemenTriggers(std::string_view name) {
    if (const std::span<const TriggerSpec> specs = ikemenTriggerTable.findAll(name); !specs.empty()) return specs;
    const std::span<const TriggerSpec> later = laterTriggerTable.findAll(name);
    return later.empty() ? formerTriggerTable.findAll(name) : later;
}

std::span<const KeywordSpec> ikemenKeywordSpecs() { return ikemenKeywordRows; }

const ControllerSpec* findAnyController(std::string_view name) {
    const ControllerSpec* spec = findController(name);
    return spec ? spec : findIkemenController(name);
}

bool isIkemenRedirect(std::string_view name) {
    return isAnyOf(name, {"p2", "player", "playerindex", "stateowner", "helperindex"});
}

Era eraOf(std::string_view name) {
    if (formerTriggerTable.find(name) || formerControllerTable.find(name)) return Era::former;
    return laterTriggerTable.find(name) || laterControllerTable.find(name) ? Era::later : Era::known;
}

bool isLaterWord(std::string_view owner, std::string_view word) {
    return anyOf(laterWords, [&](const auto& row) { return isListed(owner, row.first) && fitsList(word, row.second); });
}

const TriggerSpec* findLaterForm(std::string_view trigger, std::string_view word) {
    const TriggerSpec* form = laterArgumentTable.find(trigger);
    return form && fitsList(word, form->words) ? form : nullptr;
}

std::string_view successorOf(std::string_view name) {
    const auto found = findIf(successors, [&](const auto& each) { return each.first == name; });
    return found == std::end(successors) ? "" : found->second;
}

bool isListed(std::string_view word, std::string_view list) {
    return anyOf(split(list, ' '), [&](std::string_view each) { return equalsIgnoringCase(each, word); });
}

bool isMathematical(std::string_view name) { return mathematicalTable.find(name) != nullptr; }

} // namespace kiln::mtl
