#include "ide/editing.h"

#include "support/format.h"
#include "support/text.h"

namespace kiln {

void addWords(std::vector<Symbol>& symbols, SymbolKind kind, std::string_view words, std::string_view owner) {
    for (const std::string_view word : split(words, ' '))
        symbols.push_back({kind, std::string(word), {}, std::string(owner)});
}

Symbol callable(SymbolKind kind, std::string_view name, std::vector<std::string> parameters, std::string_view suffix,
                std::string_view brackets) {
    std::string detail = formatted("{}{}{}{}{}", name, brackets[0], join(parameters, ", "), brackets[1], suffix);
    return {.kind = kind, .name = std::string(name), .detail = std::move(detail), .parameters = std::move(parameters)};
}

} // namespace kiln
