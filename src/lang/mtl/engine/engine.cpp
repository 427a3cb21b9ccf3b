#include "lang/mtl/engine/engine.h"

#include "support/names.h"

namespace kiln::mtl {
namespace {

#include "lang/mtl/engine/controllers.inc"

constexpr TriggerSpec triggerRows[] = {
#include "lang/mtl/engine/triggers.inc"
};
constexpr KeywordSpec keywordRows[] = {
#include "lang/mtl/engine/keywords.inc"
};
constexpr CommonState commonRows[] = {
#include "lang/mtl/engine/common_states.inc"
};

constexpr std::string_view redirectNames[] = {"parent", "root",      "helper",   "target", "partner",
                                              "enemy",  "enemynear", "playerid", "rescope"};
constexpr std::string_view mathematicalNames[] = {"abs", "acos",  "asin", "atan", "ceil", "cos", "e",
                                                  "exp", "floor", "ln",   "log",  "pi",   "sin", "tan"};

template <class Row, size_t count> consteval auto indexOf(const Row (&rows)[count]) {
    return FixedTable<Row, count, LetterCase::ignored>(rows);
}

constexpr auto controllerTable = indexOf(controllerRows);
constexpr auto triggerTable = indexOf(triggerRows);
constexpr auto commonTable = indexOf(commonRows);
constexpr auto redirectTable = indexOf(redirectNames);
constexpr auto mathematicalTable = indexOf(mathematicalNames);
constexpr ControllerSpec statedef{"Statedef", statedefRows};

} // namespace

const ParameterSpec* ControllerSpec::find(std::string_view parameter) const {
    for (const std::span<const ParameterSpec> rows : {own, inherited})
        for (const ParameterSpec& row : rows)
            if (equalsIgnoringCase(row.name, parameter)) return &row;
    return nullptr;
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

bool isMathematical(std::string_view name) { return mathematicalTable.find(name) != nullptr; }

} // namespace kiln::mtl
