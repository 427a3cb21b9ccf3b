#pragma once

#include "ide/lexemes.h"
#include "kiln/analysis.h"
#include "source/sources.h"

namespace kiln {

struct Editing;

/// The definitions and uses that a compilation meets. A definition is known by its span and its name, so a use may be
/// noted before it. A span may be wider than the name in it.
class Index {
public:
    /// These become `Analysis::builtIns`.
    std::vector<Symbol> builtIns;

    struct Places {
        Span definition;
        Span extent = {};
        Span scope = {};
    };

    void define(Symbol symbol, Places places) { definitions_.emplace_back(std::move(symbol), places); }
    /// A name that can be completed, but is another symbol's.
    void offer(Symbol symbol) { definitions_.emplace_back(std::move(symbol), Places()); }
    void use(Span site, std::string_view name, Span definition);
    void hint(Span span, std::string text);
    /// A hint with a picture, which the preview draws for this `subject`.
    void illustrate(Span span, std::string text, std::string subject);
    /// A remark that an editor shows at the end of the line.
    void annotate(Span span, std::string text) { inlays_.emplace_back(span, Hint{{}, std::move(text)}); }
    void lookUpAtRunTime(Span span, std::string_view name, SymbolKind kind, bool isShared);

    /// Grows with each use or hint that is noted.
    size_t noteCount() const { return uses_.size() + hints_.size() + inlays_.size() + lookups_.size(); }

    /// Moves everything into the analysis.
    void resolve(const Sources& sources, const Editing& editing, Analysis& analysis);

private:
    struct Use {
        Span site;
        Span definition;
        uint32_t nameHash;
    };

    std::vector<std::pair<Symbol, Places>> definitions_;
    std::vector<Use> uses_;
    std::vector<std::pair<Span, Hint>> hints_;
    std::vector<std::pair<Span, Hint>> inlays_;
    std::vector<std::pair<Span, Lookup>> lookups_;
};

} // namespace kiln
