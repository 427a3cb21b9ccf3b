#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::play {
namespace {

void setVariable(Play& play, Entity* holder, Given& given, bool adds) {
    if (!holder) return;
    Bank bank = given.has("v") ? Bank::var : Bank::fvar;
    Scalar slot = -1;
    if (!given.read("v", slot) && !given.read("fv", slot)) given.read(variableParameter, bank, slot);
    Scalar value = given.get("value", Scalar::bottom());
    const bool fails = play.isMugen() && (slot.isBottom() || value.isBottom());
    if (fails || !Variables::exists(bank, slot.integer()))
        return play.host.remark(play.self, "bottom", "sets no variable: the index or the value is invalid");
    if (const Scalar old = holder->variables(bank, slot.integer()); adds)
        value = old.isReal() ? Scalar(old.real() + value.real()) : wrappingSum(old.integer(), value.integer());
    play.store(*holder, bank, slot.integer(), value);
}

void setRange(Play& play, Entity& self, Given& given) {
    const Bank bank = given.has("value") ? Bank::var : Bank::fvar;
    const int32_t first = given.get("first", 0);
    const int32_t last = given.get("last", specOf(bank).size - 1);
    const Scalar value = bank == Bank::var ? given.get("value", Scalar()) : given.get("fvalue", Scalar());
    // Ikemen leaves out a range that passes an end, and MUGEN only that part of it.
    if (!play.isMugen() && (first < 0 || last >= specOf(bank).size)) return;
    for (int32_t slot = std::max(first, 0); slot <= std::min(last, specOf(bank).size - 1); ++slot)
        play.store(self, bank, slot, value);
}

void setAtRandom(Play& play, Entity& self, Given& given) {
    const int32_t slot = given.get("v", 0);
    const int32_t first = given.get("range", 1000);
    const int32_t second = given.value("range", 1).value_or(0).integer();
    play.store(self, Bank::var, slot, play.host.draw(std::min(first, second), std::max(first, second)));
}

constexpr ActionRow variableRows[] = {
    action("VarSet", [](Play& play, Entity& self, Given& given) { setVariable(play, &self, given, false); }),
    action("VarAdd", [](Play& play, Entity& self, Given& given) { setVariable(play, &self, given, true); }),
    action("ParentVarSet",
           [](Play& play, Entity& self, Given& given) { setVariable(play, play.parentOf(self), given, false); }),
    action("ParentVarAdd",
           [](Play& play, Entity& self, Given& given) { setVariable(play, play.parentOf(self), given, true); }),
    action("RootVarSet",
           [](Play& play, Entity& self, Given& given) {
               setVariable(play, self.isHelper() ? &play.rootOf(self) : nullptr, given, false);
           }),
    action("RootVarAdd",
           [](Play& play, Entity& self, Given& given) {
               setVariable(play, self.isHelper() ? &play.rootOf(self) : nullptr, given, true);
           }),
    action("VarRangeSet", [](Play& play, Entity& self, Given& given) { setRange(play, self, given); }),
    action("VarRandom", [](Play& play, Entity& self, Given& given) { setAtRandom(play, self, given); }),
};

} // namespace

std::span<const ActionRow> variableActions() { return variableRows; }

} // namespace kiln::mtl::play
