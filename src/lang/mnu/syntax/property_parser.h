#pragma once

#include "lang/mnu/syntax/token_stream.h"

namespace kiln::mnu {

/// Parses and evaluates the value of each kind of property.
class PropertyParser {
public:
    PropertyParser(TokenStream& tokens, Program& program)
        : tokens_(tokens), session_(tokens.session), program_(program) {}

    struct Value {
        const Expr* value;
        const List* list = nullptr;
    };

    Property named(const Token& name);
    /// Only a property inside its entry declares its handler.
    Value parse(Property property, bool declares);
    const Expr* handler(bool declares);
    /// A name that the header will define.
    Token cppName(std::string_view what);

private:
    List stringTable();
    List multilineText();
    List boolOption();
    Expr symbol(std::string_view what);
    Expr value();
    std::span<const Expr> strings(Expr first, bool literalsOnly);

    TokenStream& tokens_;
    Session& session_;
    Program& program_;
};

} // namespace kiln::mnu
