#pragma once

#include "lang/mecl/games/tables.h"
#include "lang/mecl/syntax/tree.h"

namespace kiln::mecl {

/// Writes a tree as source text. This is what the two syntaxes have in common. Strings in the tree are the game's
/// bytes.
class Printer {
public:
    Printer(const Tables& tables, Buffer& out) : tables_(tables), out_(out) {}
    Printer(const Printer&) = delete;
    Printer& operator=(const Printer&) = delete;
    virtual ~Printer() = default;

    /// These two throw `Malformed` for a name that the syntax cannot spell.
    virtual void directive(std::string_view word, std::string_view argument) = 0;
    virtual void sub(const Statement& sub) = 0;

protected:
    /// Prints a kind of statement that is not `expression`, `block`, `label` or `raw`, from its indent to its line's
    /// end.
    virtual void control(const Statement& statement) = 0;
    /// Before each statement that has a line, and before a closing brace.
    virtual void beginLine(const Statement* statement) = 0;
    virtual void expressionStatement(const Node& value) = 0;
    /// Prints a node without the parentheses that its place may need.
    virtual void bare(const Node& node) = 0;
    virtual Precedence levelOf(const Node& node) const = 0;

    void statement(const Statement& statement);
    /// Prints a block with its braces.
    void block(const Statement& block);
    /// `condition` prints from the keyword to the closing parenthesis.
    template <class Condition> void selection(const Statement& first, const Condition& condition) {
        for (const Statement* link = &first;;) {
            condition(*link);
            out_ << ' ';
            if (link->body->isJump()) return control(*link->body);
            block(*link->body);
            const Statement* other = link->otherwise;
            if (!other) break;
            out_ << " else ";
            link = soleSelectionIn(*other);
            if (link) continue;
            block(*other);
            break;
        }
        out_ << '\n';
    }
    void indent() { std::fill_n(out_.extend(4 * depth_), 4 * depth_, ' '); }
    void expression(const Node& node, Precedence least = choiceLevel);
    /// Prints `first` and the nodes that follow it.
    void list(const Node* first, std::string_view separator, Precedence least = choiceLevel);
    void binary(const Node& node, std::string_view spelling);
    /// A float must be finite.
    void number(Number value);

    const Tables& tables_;
    Buffer& out_;

private:
    /// The `if` that is all of a block, and that can follow `else`.
    static const Statement* soleSelectionIn(const Statement& block);
    void raw(const Statement& statement);

    size_t depth_ = 0;
};

struct PrintingStyle {
    /// This says how to read the bytes of strings. Without an encoding, thecl's syntax keeps them as they are.
    std::optional<MeclEncoding> encoding;
    /// In mecl's syntax, a string that is valid UTF-8 is taken as UTF-8.
    bool findsUtf8 = false;
    bool showsOffsets = false;
};

std::unique_ptr<Printer> meclPrinter(const Tables& tables, Buffer& out, PrintingStyle style);
std::unique_ptr<Printer> theclPrinter(const Tables& tables, Buffer& out, PrintingStyle style);

/// mecl's preprocessor replaces these words, even in strings.
bool isPredefinedMacro(std::string_view word);
/// Valid UTF-8 that is not plain ASCII.
bool isUtf8Text(std::string_view bytes);
/// Returns a string of the game's as UTF-8, which it may be already.
std::string readableText(std::string_view bytes);

} // namespace kiln::mecl
