#pragma once

#include "lang/mecl/sema/semantics.h"

namespace kiln::mecl {

class ExpressionParser {
public:
    ExpressionParser(Session& session, TokenStream& tokens, Semantics& semantics, bool isUtf8)
        : session_(session), tokens_(tokens), semantics_(semantics), isUtf8_(isUtf8) {}

    ExprPtr expression();
    /// An expression, or four of them between difficulty colons.
    ExprPtr choice();
    /// From the name on.
    ExprPtr call(bool asThread);
    /// A constant int, as a bare operand.
    int32_t integer(std::string_view what);

private:
    ExprPtr unary();
    ExprPtr postfix();
    ExprPtr primary();
    ExprPtr number(const Token& token);

    Session& session_;
    TokenStream& tokens_;
    Semantics& semantics_;
    bool isUtf8_;
    /// The arguments of the calls that are open.
    std::vector<ExprPtr> arguments_;
};

} // namespace kiln::mecl
