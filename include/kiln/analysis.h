#pragma once

#include "kiln/kiln.h"

#include <cstdint>
#include <optional>

/// What an editor needs, taken from a compilation. Offsets count bytes of `AnalysedFile::text`.
namespace kiln {

enum class SymbolKind : uint8_t {
    keyword,
    directive,
    type,
    function,
    macro,
    variable,
    parameter,
    constant,
    enumerator,
    property,
    field,
    label,
    /// A string that an argument allows.
    text,
    /// A menu, a state or a resource.
    group,
    entry,
};

struct Range {
    static constexpr uint32_t nowhere = UINT32_MAX;

    /// An index into `Analysis::files`.
    uint32_t file = nowhere;
    uint32_t begin = 0;
    uint32_t end = 0;

    explicit operator bool() const { return file != nowhere; }
    /// The range's end counts as inside, since a caret may stand there.
    bool holds(uint32_t inFile, size_t offset) const { return file == inFile && begin <= offset && offset <= end; }
    bool operator==(const Range&) const = default;
};

struct Symbol {
    SymbolKind kind = SymbolKind::variable;
    std::string name;
    /// The symbol's declaration, with what the compiler worked out about it.
    std::string detail = {};
    /// The type, controller or domain that it belongs to.
    std::string owner = {};
    std::string type = {};
    /// Only a symbol that can be called has parameters.
    std::optional<std::vector<std::string>> parameters = {};
    /// Nowhere for what is built in.
    Range definition = {};
    Range extent = {};
    /// The range in which the symbol can be named. An empty one means everywhere.
    Range scope = {};
    /// Other files that declare this name mean the same thing.
    bool isShared = false;
    /// The compiled result holds its name, and not as plain text.
    bool isEncoded = false;
};

struct Occurrence {
    Range range;
    uint32_t symbol = 0;
    /// This is false where a macro or a directive puts the name together.
    bool isSpelled = true;
};

/// A computed value, or an expansion.
struct Hint {
    Range range;
    std::string text;
    /// If not empty, the `PreviewOptions::name` with which the input's preview shows it.
    std::string subject = {};
};

/// A name that only the running game resolves, as in tpt2's `gig("name")`.
struct Lookup {
    Range range;
    std::string name;
    SymbolKind kind = SymbolKind::variable;
    bool isShared = false;
};

struct AnalysedFile {
    std::string path;
    /// UTF-8 with line feeds, without a byte order mark.
    std::string text;
};

struct Analysis {
    std::string language;
    Result result;
    std::vector<AnalysedFile> files;
    std::vector<Symbol> symbols;
    /// Uses and definitions, sorted by place.
    std::vector<Occurrence> occurrences;
    std::vector<Hint> hints;
    std::vector<Lookup> lookups = {};
    /// What was analysed.
    std::string input = {};
    /// If the input chooses what is built in, as a game's script does: these, in place of `builtInSymbols`.
    std::vector<Symbol> builtIns = {};
    /// Remarks to show at the ends of lines, such as what each costs.
    std::vector<Hint> inlays = {};

    /// `Range::nowhere` if the compilation did not read it.
    uint32_t fileNamed(std::string_view path) const;
};

/// Checks the input, with lints. After an error it still holds all that could be understood.
Analysis analyse(std::string_view language, const std::string& input, const FileSystem& files,
                 const Options& options = {});

/// The keywords, functions, properties and constants that every file of the language has.
std::vector<Symbol> builtInSymbols(std::string_view language);

/// The language of a source by its extension, or nothing.
std::string_view languageOfPath(std::string_view path);
/// Whether a file that another includes is still compiled by itself.
bool includedFilesStandAlone(std::string_view language);

struct Completion {
    /// What the chosen name replaces.
    Range range;
    std::vector<const Symbol*> symbols;
};

struct CallInProgress {
    std::vector<const Symbol*> overloads;
    size_t argument = 0;
};

/// Answers questions about places in one file. The analysis and the built-in symbols must outlive it.
class Assistant {
public:
    Assistant(const Analysis& analysis, const std::vector<Symbol>& builtIns, uint32_t file)
        : analysis_(analysis), builtIns_(analysis.builtIns.empty() ? builtIns : analysis.builtIns), file_(file) {}

    Completion complete(size_t offset) const;
    CallInProgress callAt(size_t offset) const;
    /// The innermost.
    const Occurrence* occurrenceAt(size_t offset) const;
    /// What the name at this place means, built in or not, and its range.
    Completion meaningsAt(size_t offset) const;
    /// Lists each name whose meaning is known, in order.
    std::vector<std::pair<Range, const Symbol*>> names() const;
    /// Blocks, sections and comments of several lines. The flag marks comments.
    std::vector<std::pair<Range, bool>> folds() const;
    bool isValidName(std::string_view name) const;

private:
    const Analysis& analysis_;
    const std::vector<Symbol>& builtIns_;
    uint32_t file_;
};

} // namespace kiln
