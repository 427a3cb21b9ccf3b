#pragma once

#include "lang/mecl/games/asset_tables.h"
#include "lang/mecl/syntax/settings.h"
#include "lang/mecl/syntax/tree.h"

/// An asset's source has thecl's syntax, with sections in place of subs. Whatever is no instruction is declared in the
/// form of a call.
namespace kiln::mecl {

struct Declaration {
    enum Occurrence { optional, required, repeated };

    std::string_view name;
    /// These are an instruction's letters, and also `w` for a new name, `p` for a file's path, `j` for an object and
    /// `x` for bytes in hexadecimal. Those after a `|` may be left out.
    std::string_view parameters;
    /// An editor shows these. Spaces separate them.
    std::string_view parameterNames;
    Occurrence occurrence = optional;
};

using Declarations = std::vector<const Declaration*>;

/// The arguments of one declaration.
struct Values {
    struct Value {
        const Node* node;
        Number number = {};
        std::string text = {};
    };

    std::vector<Value> list;

    uint32_t bits(size_t index, uint32_t usual = 0) const {
        return index < list.size() ? list[index].number.bits : usual;
    }
    uint16_t half(size_t index, uint16_t usual = 0) const { return static_cast<uint16_t>(bits(index, usual)); }
    /// Fills `numbers` from the argument `first` on, as far as there are arguments.
    void copyFloats(size_t first, std::span<float> numbers) const {
        for (size_t index = 0; index < numbers.size() && first + index < list.size(); ++index)
            numbers[index] = list[first + index].number.asFloat();
    }
};

/// Parses a source, and works out the values and names in it.
class SourceReader {
public:
    using Handler = std::function<void(const Declaration*, const Values&)>;

    /// `keywords` begin the sections that the format has, and spaces separate them.
    SourceReader(Session& owner, Tables& tables, SourceId source, std::string_view keywords);

    Session& session;
    const Span wholeFile;
    std::vector<const Statement*> sections;
    /// The source says `#kind "ending"` here.
    Span endingMark = {};

    const Game& game() const { return tables_.game(); }
    /// Lets editors complete these.
    void offer(const Declarations& declarations, std::span<const InstructionSet* const> sets = {}) const;

    /// Gives a name to the next sprite, script or object, which `kind` chooses by its letter. Without a name, this only
    /// counts it.
    void define(char kind, const Node* name, Span extent = {});
    int32_t countOf(char kind) const;
    /// Refuses a section that has a name or a number, or that stands twice.
    void expectSole(const Statement& section);
    /// Reports a source that has no section with this keyword.
    void expectSection(std::string_view keyword) const;
    /// Only a dialogue can be an ending.
    void refuseEnding() const;

    /// Returns the value of a constant expression, as the parameter with this letter takes it.
    Number numberFor(char letter, const Node& node);
    Number number(const Node& node);
    /// Returns the game's bytes for a string.
    std::string text(const Node& node);
    /// Returns a text with the bytes that `tail` has in hexadecimal.
    std::string withTail(std::string text, const Node& tail);
    std::string bytes(const Node& node);
    /// Refuses a call with too few or too many arguments.
    void checkCount(const Node& call, size_t least, size_t most);

    /// Calls `handle` for each declaration in a section, and `other` for each other statement. Without `other`, those
    /// are errors.
    void readSection(const Statement& section, const Declarations& declarations, const Handler& handle,
                     const std::function<void(const Statement&)>& other = {});

private:
    struct Definition {
        char kind;
        Number value;
        Span span;
    };

    void readItem(const Statement& item, std::string_view keywords);
    void add(std::string_view name, Definition definition, Span extent);
    const Definition& lookUp(char kind, const Node& name);
    Number computed(const Node& node);
    std::string_view literal(const Node& node);
    Values valuesOf(const Declaration& declaration, const Node& call);

    Tables& tables_;
    ScriptSettings settings_;
    bool isUtf8_ = true;
    Arena memory_;
    NameMap<Definition> definitions_;
    std::map<char, int32_t> counts_;
    std::map<std::string_view, Span> soleSections_;
};

/// Returns what a parameter with this letter takes, such as `sprite`.
std::string_view nameOfKind(char letter);
/// Returns the call that is all of a statement, or null.
const Node* callIn(const Statement& statement);

} // namespace kiln::mecl
