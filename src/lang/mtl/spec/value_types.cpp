#include "lang/mtl/spec/value_types.h"

namespace kiln::mtl {

std::string_view nameOf(ValueType type) {
    constexpr std::string_view names[] = {"int",    "float",    "bool",       "string",      "any",
                                          "state",  "ownState", "otherState", "helperState", "anim",
                                          "effect", "spark",    "sound",      "hitSound",    "HitType,HitAttr...",
                                          "vector", "word",     "name"};
    static_assert(std::size(names) == static_cast<size_t>(keywordSpecs[0].type));
    return isKeywordType(type) ? keywordsOf(type).name : names[static_cast<size_t>(type)];
}

} // namespace kiln::mtl
