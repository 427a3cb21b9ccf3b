#pragma once

#include "lang/mecl/syntax/printer.h"

namespace kiln::mecl {

/// Makes the syntax tree of an asset's source, and prints it a section at a time.
class SourceWriter {
public:
    using Nodes = std::vector<Node*>;

    /// `texts` are those of the file, and decide its encoding unless the options do.
    SourceWriter(const Session& session, const Tables& tables, std::span<const std::string> texts = {});

    void directive(std::string_view word, std::string_view argument) { printer_->directive(word, argument); }
    /// Prints the statements that were added since the last section.
    void endSection(std::string_view keyword, Node* label = nullptr);
    std::string take() { return out_.take(); }

    Statement* add(StatementKind kind, Node* value = nullptr, std::string_view name = {});
    void addCall(std::string_view name, const Nodes& arguments = {}) {
        add(StatementKind::expression, call(name, arguments));
    }

    Node* number(Number value);
    Node* integer(int64_t value) { return number(Number::of(static_cast<int32_t>(value))); }
    void appendFloats(Nodes& nodes, std::span<const float> values);
    /// The word is printed as it is.
    Node* word(std::string_view spelling) { return node(NodeKind::name, spelling); }
    /// Returns the name of the sprite, script or object with this index, or the number if the file has none such.
    Node* index(char kind, int32_t value);
    Node* reference(Number variable);
    /// The text is UTF-8 already.
    Node* literal(std::string_view text) { return node(NodeKind::string, text); }
    /// Returns an expression that gives these bytes of the game's.
    Node* text(std::string_view bytes);

    /// The file has so many sprites, scripts and objects, by their letters.
    std::map<char, size_t> counts;
    std::string_view keep(std::string_view text) { return memory_.keep(text); }

private:
    Node* node(NodeKind kind, std::string_view text, const Nodes& operands = {});
    Node* call(std::string_view name, const Nodes& arguments) { return node(NodeKind::call, name, arguments); }
    /// Moves past one character and appends it as UTF-8. Returns false if no source could give the bytes at `at`.
    bool decodeCharacter(std::string_view bytes, size_t& at, std::string& out) const;

    Buffer out_;
    std::unique_ptr<Printer> printer_;
    bool isUtf8_;
    Arena memory_;
    ChainBuilder<Statement> statements_;
};

/// Compiles a decompiled text with `rebuild`, and refuses the file unless that gives its bytes.
void proveExact(Session& session, const std::string& text, std::string_view bytes,
                const std::function<std::string(SourceId)>& rebuild);

} // namespace kiln::mecl
