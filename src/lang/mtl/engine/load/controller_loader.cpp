#include "lang/mtl/engine/load/controller_loader.h"

#include "lang/mtl/engine/script/actions.h"
#include "support/short_list.h"

namespace kiln::mtl::engine {
namespace {

class ControllerLoader {
public:
    ControllerLoader(const ControllerSpec& spec, ExpressionLoader& expressions, CharacterCode& character,
                     const LoadOptions& options)
        : spec_(spec), expressions_(expressions), character_(character), options_(options) {}

    ControllerCode load(const Controller& controller) {
        for (const Argument& argument : controller.arguments) {
            if (controller.leavesUnread(argument) || controller.leavesToStatement(argument)) continue;
            if (argument.isAssignment())
                addAssignment(*argument.value);
            else if (argument.value && (argument.spec->name.ends_with('*') || !has(*argument.spec)))
                addParameter(argument);
        }
        ShortList<uint32_t, 8> effects;
        for (uint32_t index = 0; index < made_.size(); ++index)
            if (made_[index].hasEffect) effects.push_back(index);
        const std::span<uint32_t> ranked = character_.code.copy(effects.all());
        std::stable_sort(ranked.begin(), ranked.end(),
                         [&](uint32_t a, uint32_t b) { return made_[a].rank < made_[b].rank; });
        return {actionOf(spec_.id), &spec_, character_.code.copy(made_.all()), bank_, ranked, has("redirectid")};
    }

private:
    bool has(ParameterId id) const {
        return anyOf(made_, [&](const ArgumentCode& each) { return each.parameter == id; });
    }

    void add(ParameterId id, const Expr& value) {
        made_.push_back({.parameter = id,
                         .hasEffect = value.hasEffect(),
                         .rank = static_cast<uint16_t>(1 + made_.size()),
                         .value = expressions_.load(value)});
    }

    /// `var(3) = x` becomes `v = 3` and `value = x`, and a map likewise.
    void addAssignment(const Expr& assignment) {
        if (has("value")) return;
        Packer& packer = *expressions_.packer;
        const Expr& place = assignment.cell ? *packer.slotOf(*assignment.cell) : assignment[0];
        if (const BankSpec* bank = place.bank()) {
            bank_ = bank->bank;
            add("v", place[0]);
        } else {
            made_.push_back(
                {.parameter = "map", .value = expressions_.literal(options_.names.maps.numberOf(place[0].text))});
        }
        add("value", assignment.cell ? *packer.merged(assignment) : assignment[1]);
    }

    /// A keyword's code, or the number of the map, the command or the text that a string names.
    int32_t numberOf(const Expr& word) {
        if (word.type->keywords) return word.integer();
        const std::string_view text = unquoted(word.text);
        if (spec_.has(SetsMap)) return options_.names.maps.numberOf(text);
        return spec_.id == ControllerId::AssertCommand ? static_cast<int32_t>(character_.commands.intern(text))
                                                       : options_.names.texts.numberOf(text);
    }

    AnimSource sourceOf(const Expr& value, ValueType type) const {
        if (value.kind != ExprKind::prefixed)
            return type == ValueType::Spark || type == ValueType::HitSound ? fightFx : ownFile;
        return value.prefix == Prefix::common ? options_.effectsWithPrefix(value.text) : ownFile;
    }

    void addParameter(const Argument& argument) {
        const ParameterSpec& parameter = *argument.spec;
        // A trace does not show an explod's own `ignorehitpause`.
        const bool isShown = !isParameter(&parameter, "ignorehitpause");
        uint32_t position = 0;
        for (const ExprPtr value : scalarsOf(argument.value)) {
            ArgumentCode made{.parameter = parameter,
                              .position = position,
                              .hasEffect = value->hasEffect(),
                              .source = sourceOf(*value, parameter.types[0]),
                              .rank = static_cast<uint16_t>(spec_.rankOf(parameter))};
            if (parameter.name.ends_with('*'))
                made.mapNumber = options_.names.maps.numberOf(argument.source->key.substr(parameter.name.size() - 1));
            if (position++ == 0 && isShown) made.name = parameter.name;
            if (value->kind == ExprKind::word) {
                made.value = expressions_.literal(numberOf(*value));
                made.text = character_.code.keep(
                    parameter.types[0] == ValueType::Attributes ? replaceAll(value->text, " ", "") : value->text);
            } else {
                made.value = expressions_.load(*value);
                made.showsNumber = isShown;
            }
            if (value->kind == ExprKind::prefixed) made.text = character_.code.keep(value->text);
            made_.push_back(made);
        }
    }

    const ControllerSpec& spec_;
    ExpressionLoader& expressions_;
    CharacterCode& character_;
    const LoadOptions& options_;
    ShortList<ArgumentCode, 8> made_;
    std::optional<Bank> bank_;
};

} // namespace

ControllerCode loadController(const Controller& controller, ExpressionLoader& expressions, CharacterCode& character,
                              const LoadOptions& options) {
    return ControllerLoader(*controller.spec, expressions, character, options).load(controller);
}

} // namespace kiln::mtl::engine
