#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

void setVariable(Match& match, Entity* holder, ControllerArgs& args) {
    constexpr ParameterId slotNames[] = {"v", "fv", "sysv", "sysfv"};
    const auto named = findIf(slotNames, [&](ParameterId name) { return args.has(name); });
    if (named == std::end(slotNames)) return match.announce(Observer::Event::invalidAssignment, match.self);
    const Bank bank = args.controller().bank.value_or(static_cast<Bank>(named - std::begin(slotNames)));
    const Scalar slot = args.get(*named, Scalar());
    Scalar value = args.get("value", Scalar::bottom());
    if (!holder) return;
    const bool fails = match.rules.isStrict() && (slot.isBottom() || value.isBottom());
    if (fails || !match.hasVariable(bank, slot.integer()))
        return match.announce(Observer::Event::invalidAssignment, match.self);
    if (const Scalar old = holder->variables(bank, slot.integer()); args.controller().spec->has(Adds))
        value = old.isReal() ? Scalar(old.real() + value.real()) : wrappingSum(old.integer(), value.integer());
    match.store(*holder, bank, slot.integer(), value);
}

void setMap(Match& match, Entity* holder, ControllerArgs& args) {
    const int32_t number = args.get("map", -1);
    const float value = args.get("value", 0.0F);
    if (holder && number >= 0)
        match.storeInMap(*holder, number, value + (args.controller().spec->has(Adds) ? holder->map(number) : 0));
}

void setTeamMap(Match& match, const Entity& self, ControllerArgs& args) {
    match.eachRoot([&](Entity& root) {
        if (std::cmp_equal(Match::sideOf(root), self.team)) setMap(match, &root, args);
    });
}

Entity* rootAbove(const Match& match, const Entity& self) { return self.isHelper() ? &match.rootOf(self) : nullptr; }

} // namespace

void runVarSet(Match& match, Entity& self, ControllerArgs& args) { setVariable(match, &self, args); }

void runVarAdd(Match& match, Entity& self, ControllerArgs& args) { setVariable(match, &self, args); }

void runParentVarSet(Match& match, Entity& self, ControllerArgs& args) {
    setVariable(match, parentOf(match, self), args);
}

void runParentVarAdd(Match& match, Entity& self, ControllerArgs& args) {
    setVariable(match, parentOf(match, self), args);
}

void runRootVarSet(Match& match, Entity& self, ControllerArgs& args) {
    setVariable(match, rootAbove(match, self), args);
}

void runRootVarAdd(Match& match, Entity& self, ControllerArgs& args) {
    setVariable(match, rootAbove(match, self), args);
}

void runVarRangeSet(Match& match, Entity& self, ControllerArgs& args) {
    const Bank bank = args.has("value") ? Bank::var : Bank::fvar;
    const int32_t first = args.get("first", 0);
    int32_t last = args.get("last", specOf(Bank::var).size - 1);
    const Scalar value = bank == Bank::var ? args.get("value", Scalar()) : args.get("fvalue", Scalar());
    if (first < 0) return;
    const int32_t lastUsual = std::min(last, specOf(bank).size - 1);
    if (!value.isTrue() && last > lastUsual)
        self.variables.clear(bank, std::max(first, lastUsual + 1), std::exchange(last, lastUsual));
    const int64_t count = std::min<int64_t>(int64_t{last} - first + 1, maxLoopIterations);
    match.observer.charge(match, static_cast<size_t>(std::max<int64_t>(count, 0)));
    for (int32_t index = 0; index < count; ++index) match.store(self, bank, first + index, value);
}

void runVarRandom(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t slot = args.get("v", 0);
    const int32_t first = args.get("range", 1000);
    const int32_t second = args.value("range", 1).value_or(0).integer();
    match.store(self, Bank::var, slot, match.state.random.between(first, second));
}

void runMapSet(Match& match, Entity& self, ControllerArgs& args) { setMap(match, &self, args); }

void runMapAdd(Match& match, Entity& self, ControllerArgs& args) { setMap(match, &self, args); }

void runParentMapSet(Match& match, Entity& self, ControllerArgs& args) { setMap(match, parentOf(match, self), args); }

void runParentMapAdd(Match& match, Entity& self, ControllerArgs& args) { setMap(match, parentOf(match, self), args); }

void runRootMapSet(Match& match, Entity& self, ControllerArgs& args) { setMap(match, rootAbove(match, self), args); }

void runRootMapAdd(Match& match, Entity& self, ControllerArgs& args) { setMap(match, rootAbove(match, self), args); }

void runTeamMapSet(Match& match, Entity& self, ControllerArgs& args) { setTeamMap(match, self, args); }

void runTeamMapAdd(Match& match, Entity& self, ControllerArgs& args) { setTeamMap(match, self, args); }

/// A map keeps its value if its name contains the text of an `exclude`.
void runMapReset(Match& match, Entity& self, ControllerArgs& args) {
    std::vector<std::string> spared;
    const auto spare = [&](Scalar, const ArgumentCode& argument) {
        spared.push_back(lowerCased(unquoted(argument.text)));
    };
    args.eachValue("exclude", spare);
    args.eachValue("exclude#", spare);
    const std::span<const float> usual = self.isHelper() ? std::span<const float>() : self.character->maps;
    for (size_t number = 0; number < std::max(self.maps.size(), usual.size()); ++number) {
        const auto isInName = [&](const std::string& text) {
            return !text.empty() && match.setup.mapNames[number].find(text) != std::string::npos;
        };
        if (!anyOf(spared, isInName))
            match.storeInMap(self, static_cast<int32_t>(number), number < usual.size() ? usual[number] : 0);
    }
}

} // namespace kiln::mtl::engine
