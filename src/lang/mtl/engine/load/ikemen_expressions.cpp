#include "lang/mtl/engine/load/expression_reader.h"
#include "lang/mtl/engine/script/operators.h"
#include "lang/mtl/engine/script/triggers.h"
#include "lang/mtl/spec/keywords.h"

// The parts of expressions that only Ikemen has.
namespace kiln::mtl::engine {

uint32_t ExpressionReader::slotOf(const zss::Name& local) {
    const zss::Name* found = routine ? routine->findLocal(local.text) : nullptr;
    if (!found) session_.reportUnknown("local", local.span, Speller(local.text)).abandon();
    return firstLocal + static_cast<uint32_t>(found - routine->locals.data());
}

/// It counts as 0, and the trace lists it among what is assumed.
const Node* ExpressionReader::unplayed(const Syntax& syntax, std::string_view name) {
    return asked(assumed(nullptr, session_.sources.text(syntax.span), "0", 0), syntax, name);
}

const Node* ExpressionReader::constant(const Syntax& syntax) {
    std::string name = lowerCased(syntax[0].text);
    // Ikemen has longer names for these.
    for (const std::string_view ending : {"height.stand", "height.air.top", "dist.front"})
        if (name.starts_with("size.") && name.ends_with(ending))
            name.resize(name.size() - ending.size() + ending.find('.'));
    if (const std::optional<size_t> index = constant::indexOf(name))
        return asked(make({.evaluator = triggers::constantValue, .constant = static_cast<int32_t>(*index)}), syntax,
                     "const");
    const auto named = character_.namedConstants.find(name);
    return named == character_.namedConstants.end() ? unplayed(syntax, "const")
                                                    : asked(literal(named->second), syntax, "const");
}

const Node* ExpressionReader::ikemenCall(const Syntax& syntax) {
    const TriggerSpec* spec = ikemenOverloadOf(syntax);
    if (!spec) return nullptr;
    if (spec->parameters == "...") return unplayed(syntax, spec->name);
    const auto withCode = [&](Evaluator evaluator, int32_t code) {
        return asked(make({.evaluator = evaluator, .constant = code}), syntax, spec->name);
    };
    if (spec->name == "Map") return withCode(triggers::map, numberOfMap(syntax[0].text));
    if (const size_t key = spec->name == "InputTime" ? keyLetters.find(syntax[0].text) : std::string_view::npos;
        key != std::string_view::npos)
        return withCode(triggers::keyAge, static_cast<int32_t>(key));
    if (const int32_t bit = spec->name == "IsAsserted" ? codeOfKeyword("AssertType", syntax[0].text).value_or(0) : 0;
        bit != 0)
        return withCode(triggers::isAsserted, bit);
    const bool draws = isOneOf(spec->name, {"RandomRange", "Rand"});
    if (const Evaluator function = operators::ikemenFunction(draws ? "RandomRange" : spec->name)) {
        if (draws) ++effectCount;
        std::array<const Node*, 3> values{};
        for (size_t index = 0; index < syntax.operands.size(); ++index) values[index] = read(syntax[index]);
        return make({function, values[0], pair(values[1], values[2])});
    }
    if (spec->parameters == "word") return trigger(syntax, formatted("{} {}", spec->name, syntax[0].text), {});
    return trigger(syntax, spec->name, syntax.operands);
}

} // namespace kiln::mtl::engine
