#include "lang/rdef/sema/symbols.h"

#include "ide/editing.h"

namespace kiln::rdef {

std::vector<Symbol> symbolsOf(const Type& type) {
    std::vector<std::string> fields;
    std::vector<Symbol> symbols(1);
    for (const Field& field : type.fields) {
        fields.push_back(formatted("{} {}{}", field.type->name, field.name,
                                   field.fixedSize == 0 ? "" : formatted("[{}]", field.fixedSize)));
        symbols.push_back({SymbolKind::field, std::string(field.name), fields.back(), std::string(type.name)});
    }
    const std::string code = formatted(": type code {}", codeText(type.code));
    symbols[0] = fields.empty() ? Symbol{SymbolKind::type, std::string(type.name), std::string(type.name) + code}
                                : callable(SymbolKind::type, type.name, fields, code, "{}");
    return symbols;
}

} // namespace kiln::rdef
