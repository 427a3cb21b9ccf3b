#pragma once

#include "lang/rdef/sema/values.h"
#include "lang/rdef/syntax/token_stream.h"
#include "support/names.h"

namespace kiln::rdef {

/// Parses expressions and data, and evaluates them as it goes: rdef has nothing that refers forward.
class DataParser {
public:
    DataParser(Session& session, TokenStream& tokens) : evaluator(session), session_(session), tokens_(tokens) {}

    Value expression();
    const Type& dataType();
    const Type* findType(std::string_view name) const;

    /// The script's own types. Null for one whose definition had an error, so that its uses add no more.
    NameMap<const Type*> userTypes;
    Evaluator evaluator;

    struct Import {
        std::string path;
        std::string_view bytes;
        Span span;
    };
    /// The latest file that was imported.
    std::optional<Import> lastImport;

private:
    Value literal();
    Value unary();
    Value data();
    bool atCast();
    bool atExpression() const;
    Value datum(const Type* castTo);
    Value number(const Type* castTo);
    Value named();
    size_t fieldNamed(const Type& type, std::string_view name);
    Value structure(const Type& type, Span start);
    Value array();
    Value message();
    Value archive();
    void messageField(FieldMessage& message);
    void addItem(FieldMessage& message, std::string_view name, TypeCode code, std::string_view item, Span span);
    Speller typeSpeller(std::string_view name) const;

    Session& session_;
    TokenStream& tokens_;
    std::map<const Type*, NameMap<size_t>> fieldIndexes_;
};

} // namespace kiln::rdef
