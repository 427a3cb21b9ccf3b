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

    ControllerCode load(std::span<const Argument> arguments) {
        for (const Argument& argument : arguments) {
            if (argument.isAssignment())
                addAssignment(*argument.value);
            else if (argument.value && !has(*argument.spec))
                addParameter(*argument.spec, argument.value);
        }
        return {actionOf(spec_.id),
                &spec_,
                character_.code.copy(made_.all()),
                bank_,
                anyOf(made_, &ArgumentCode::hasEffect),
                has("redirectid")};
    }

private:
    bool has(ParameterId id) const {
        return anyOf(made_, [&](const ArgumentCode& each) { return each.parameter == id; });
    }

    void add(ParameterId id, const Expr& value) {
        made_.push_back({.parameter = id, .hasEffect = value.hasEffect(), .value = expressions_.load(value)});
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
            made_.push_back({.parameter = "map", .value = expressions_.literal(options_.maps.numberOf(place[0].text))});
        }
        add("value", assignment.cell ? *packer.merged(assignment) : assignment[1]);
    }

    /// A keyword's code, or the number of the map, the command or the text that a string names.
    int32_t numberOf(const Expr& word) {
        if (word.type->keywords) return word.integer();
        const std::string_view text = unquoted(word.text);
        if (spec_.has(SetsMap)) return options_.maps.numberOf(text);
        return spec_.id == ControllerId::AssertCommand ? static_cast<int32_t>(character_.commands.intern(text))
                                                       : options_.texts.numberOf(text);
    }

    void addParameter(const ParameterSpec& parameter, const ExprPtr& values) {
        // The statement has these, but an explod keeps its own `ignorehitpause`.
        const bool isOfStatement = isParameter(&parameter, "persistent") || isParameter(&parameter, "ignorehitpause");
        if (isOfStatement && (spec_.id != ControllerId::Explod || isParameter(&parameter, "persistent"))) return;
        uint32_t position = 0;
        for (const ExprPtr value : scalarsOf(values)) {
            ArgumentCode made{.parameter = parameter, .position = position, .hasEffect = value->hasEffect()};
            if (position++ == 0 && !isOfStatement) made.name = parameter.name;
            if (value->kind == ExprKind::word) {
                made.value = expressions_.literal(numberOf(*value));
                made.text = character_.code.keep(
                    parameter.types[0] == ValueType::Attributes ? replaceAll(value->text, " ", "") : value->text);
            } else {
                made.value = expressions_.load(*value);
                made.showsNumber = !isOfStatement;
            }
            if (value->kind == ExprKind::prefixed) {
                made.text = character_.code.keep(value->text);
                made.isCommon = value->prefix == Prefix::common ||
                                (value->prefix == Prefix::initialF && options_.rules.readsInitialFAsPrefix);
            }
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
    return ControllerLoader(*controller.spec, expressions, character, options).load(controller.arguments);
}

} // namespace kiln::mtl::engine
