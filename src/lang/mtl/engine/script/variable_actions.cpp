#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

void setVariable(Match& match, Entity* holder, ControllerArgs& args) {
    if (!holder) return;
    const Bank bank = args.controller().bank.value_or(args.has("v") ? Bank::var : Bank::fvar);
    Scalar slot = -1;
    if (!args.read("v", slot)) args.read("fv", slot);
    Scalar value = args.get("value", Scalar::bottom());
    const bool fails = match.rules.isStrict() && (slot.isBottom() || value.isBottom());
    if (fails || !Variables::exists(bank, slot.integer()))
        return match.announce(Observer::Event::invalidAssignment, match.self);
    if (const Scalar old = holder->variables(bank, slot.integer()); args.controller().spec->has(Adds))
        value = old.isReal() ? Scalar(old.real() + value.real()) : wrappingSum(old.integer(), value.integer());
    match.store(*holder, bank, slot.integer(), value);
}

} // namespace

void runVarSet(Match& match, Entity& self, ControllerArgs& args) { setVariable(match, &self, args); }

void runVarAdd(Match& match, Entity& self, ControllerArgs& args) { setVariable(match, &self, args); }

void runParentVarSet(Match& match, Entity& self, ControllerArgs& args) {
    setVariable(match, match.parentOf(self), args);
}

void runParentVarAdd(Match& match, Entity& self, ControllerArgs& args) {
    setVariable(match, match.parentOf(self), args);
}

void runRootVarSet(Match& match, Entity& self, ControllerArgs& args) {
    setVariable(match, self.isHelper() ? &match.rootOf(self) : nullptr, args);
}

void runRootVarAdd(Match& match, Entity& self, ControllerArgs& args) {
    setVariable(match, self.isHelper() ? &match.rootOf(self) : nullptr, args);
}

void runVarRangeSet(Match& match, Entity& self, ControllerArgs& args) {
    const Bank bank = args.has("value") ? Bank::var : Bank::fvar;
    const int32_t first = args.get("first", 0);
    const int32_t last = args.get("last", specOf(bank).size - 1);
    const Scalar value = bank == Bank::var ? args.get("value", Scalar()) : args.get("fvalue", Scalar());
    if (match.rules.varRangeMustFit && (first < 0 || last >= specOf(bank).size)) return;
    for (int32_t slot = std::max(first, 0); slot <= std::min(last, specOf(bank).size - 1); ++slot)
        match.store(self, bank, slot, value);
}

void runVarRandom(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t slot = args.get("v", 0);
    const int32_t first = args.get("range", 1000);
    const int32_t second = args.value("range", 1).value_or(0).integer();
    match.store(self, Bank::var, slot, match.state.random.between(std::min(first, second), std::max(first, second)));
}

} // namespace kiln::mtl::engine
