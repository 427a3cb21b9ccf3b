#include "lang/tpt2/ide/editing.h"
#include "lang/tpt2/ir/values.h"

namespace kiln::tpt2 {

void indexScript(Session& session, const CompiledScript& compiled) {
    for (const auto& [name, symbol] : compiled.symbols) {
        kiln::Symbol made{SymbolKind::variable, std::string(name)};
        made.isShared = symbol.kind == Symbol::Kind::global;
        made.isEncoded = symbol.isVariable();
        made.detail = formatted(":{} {} {}",
                                made.isShared     ? "global"
                                : symbol.constant ? "const"
                                                  : "local",
                                nameOf(symbol.type), name);
        if (const Node* value = symbol.constant) {
            made.kind = SymbolKind::constant;
            made.detail +=
                " " +
                Value{value->type, value->number, value->y, Value::ofText(value->text.substr(0, 200)).text}.literal();
        } else if (symbol.kind == Symbol::Kind::label) {
            made.kind = SymbolKind::label;
            made.detail = formatted("{}: action {}", name, symbol.action);
        }
        session.index->define(std::move(made), {symbol.span});
    }
}

} // namespace kiln::tpt2
