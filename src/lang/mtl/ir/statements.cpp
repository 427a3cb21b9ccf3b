#include "lang/mtl/ir/statements.h"

#include "lang/mtl/spec/keywords.h"

namespace kiln::mtl {

bool Controller::leavesUnread(const Argument& argument) const {
    const auto is = [&](ParameterId id) { return isParameter(argument.spec, id); };
    const auto has = [&](ParameterId id) { return find(id) && find(id)->value; };
    // The engine passes over a kind of transparency that it does not know.
    const auto hasWord = [&](ParameterId id) {
        return has(id) && find(id)->value->type->constants.find(find(id)->value->text);
    };
    if (is("sprpriority")) return has("p1sprpriority");
    if (is("trans")) return !hasWord("trans");
    if (is("value2")) return spec->has(FiltersHits) && has("value");
    if (is("value")) return spec->id == ControllerId::Width && (has("edge") || has("player"));
    if (is("alpha")) return spec->find("trans") && !hasWord("trans");
    if (is("afterimage.trans") || is("afterimage.alpha")) return !hasWord("afterimage.trans");
    if (is("space")) return argument.value && argument.value->integer() == static_cast<int32_t>(Space::unset);
    return is("attack.width");
}

bool Controller::leavesToStatement(const Argument& argument) const {
    // An explod keeps its own `ignorehitpause`.
    const bool isOfExplod = spec->id == ControllerId::Explod || spec->id == ControllerId::ModifyExplod;
    return isParameter(argument.spec, "persistent") || (isParameter(argument.spec, "ignorehitpause") && !isOfExplod);
}

std::optional<NumberedStore> Controller::numberedStore() const {
    if (!spec->has(SetsVariable)) return std::nullopt;
    if (const auto line = findIf(arguments, &Argument::isAssignment); line != arguments.end()) {
        const Expr& whole = *line->value;
        if (whole.cell || !whole[0].bank()) return std::nullopt;
        return NumberedStore{whole[0].bank()->bank, whole[0].operands[0], whole.operands[1], &*line, &*line};
    }
    constexpr ParameterId indexNames[] = {"v", "fv", "sysv", "sysfv"};
    const Argument* value = find("value");
    for (const BankSpec& bank : banks)
        if (const Argument* index = find(indexNames[static_cast<size_t>(bank.bank)]); index && value)
            return NumberedStore{bank.bank, index->value, value->value, index, value};
    return std::nullopt;
}

std::vector<Condition> inOrderOfTrial(std::span<const Condition> conditions) {
    std::vector<Condition> ordered(conditions.begin(), conditions.end());
    const auto byGroup = [](const Condition& a, const Condition& b) { return a.group < b.group; };
    if (!std::is_sorted(ordered.begin(), ordered.end(), byGroup))
        std::stable_sort(ordered.begin(), ordered.end(), byGroup);
    size_t count = 0;
    for (uint32_t last = 0; count < ordered.size() && ordered[count].group <= last + 1; ++count)
        last = ordered[count].group;
    if (count > 0 && ordered[count - 1].group == 0) count = 0;
    ordered.erase(ordered.begin() + static_cast<ptrdiff_t>(count), ordered.end());
    return ordered;
}

} // namespace kiln::mtl
