#include "api/languages.h"

#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln {

const Language* languageNamed(std::string_view name) {
    for (const Language* language : languages)
        if (language->name == name) return language;
    return nullptr;
}

const Language* languageOfSource(std::string_view path) {
    const std::string extension = extensionOf(path);
    for (const Language* language : languages)
        if (contains(split(language->extensions, ' '), extension)) return language;
    return nullptr;
}

std::vector<std::string_view> languageNames() {
    std::vector<std::string_view> names;
    names.reserve(languages.size());
    for (const Language* language : languages) names.push_back(language->name);
    return names;
}

} // namespace kiln
