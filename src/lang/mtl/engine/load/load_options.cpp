#include "lang/mtl/engine/load/load_options.h"

#include "sim/environment.h"

namespace kiln::mtl::engine {

MatchNames::MatchNames() {
    for (const std::string_view text : {"\n", "quickvs"}) texts.numberOf(text);
    effects.numberOf("f");
}

int32_t NameNumbers::numberOf(std::string_view name) {
    const auto [known, isNew] = numbers_.try_emplace(lowerCased(name), static_cast<int32_t>(names.size()));
    if (isNew) names.push_back(known->first);
    return known->second;
}

std::string questionKey(std::string_view text) {
    std::string key = lowerCased(text);
    std::erase_if(key, isSpace);
    return key;
}

double numberOfSetting(Session& session, std::string_view name, std::string_view value) {
    if (isOneOf(value, {"true", "false"})) return value == "true" ? 1 : 0;
    const std::optional<double> number = parseDouble(value);
    if (!number) session.fail(say::typeMismatch, {}, formatted("the setting {}", name), "a number", quotedText(value));
    return *number;
}

} // namespace kiln::mtl::engine
