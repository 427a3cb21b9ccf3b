#include "lang/mecl/ide/editing.h"

namespace kiln::mecl {

void indexSub(Index& index, const Sub& sub) {
    std::vector<std::string> parameters;
    parameters.reserve(sub.parameters.size());
    for (const Token& name : sub.parameters)
        parameters.push_back(formatted("{} {}", nameOf(static_cast<Type>(sub.types[parameters.size()])), name.text));
    Symbol symbol = callable(SymbolKind::function, sub.name, parameters, sub.plain ? " no_overload" : "");
    symbol.detail.insert(0, "sub ");
    symbol.owner = "sub";
    symbol.isEncoded = true;
    index.define(std::move(symbol), {sub.span, sub.extent});
    if (sub.name == "main") index.lookUpAtRunTime(sub.span, sub.name, SymbolKind::function, false);
}

void indexLocals(Index& index, const Sub& sub, const Frame& frame) {
    size_t position = 0;
    for (const auto& [name, variable] : frame.locals)
        index.define({position++ < sub.parameters.size() ? SymbolKind::parameter : SymbolKind::variable,
                      std::string(name),
                      formatted("{} {}: at offset {}", nameOf(variable.type), name, variable.offset)},
                     {variable.span, {}, sub.extent});
}

} // namespace kiln::mecl
