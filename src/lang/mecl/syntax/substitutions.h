#pragma once

#include "lang/mecl/syntax/pattern.h"
#include "support/names.h"

namespace kiln::mecl {

/// The `#s` and `#define` directives in force. Each applies once to a line, newest first.
class Substitutions {
public:
    struct Rule {
        enum class Kind { word, call, pattern, line, date, time, file };

        Kind kind = Kind::word;
        std::string_view name;
        std::string_view replacement;
        std::vector<std::string_view> parameters = {};
        std::shared_ptr<Pattern> pattern = {};
        /// Absent for a predefined one.
        Span span = {};
    };

    /// `legacy` says that the text is not UTF-8.
    Substitutions(Session& session, bool legacy);

    void add(Rule rule);
    void remove(std::string_view name, Span span);
    bool isPredefined(std::string_view name) const;

    enum class Change { none, wordsOnly, more };
    /// Sets `out` unless nothing changes.
    Change apply(std::string_view line, Span site, std::string& out);

private:
    template <class Visit> void forEachWord(std::string_view text, const Visit& visit) const;
    bool replaceWords(const Rule& rule, std::string& text, Span site);
    std::string valueOf(const Rule& rule, Span site) const;
    std::optional<size_t> expandCall(const Rule& rule, std::string_view text, size_t open, std::string& out, Span site);

    Session& session_;
    bool legacy_;
    std::vector<Rule> rules_;
    /// Positions in `rules_`, counting from 1. A removed rule has 0.
    NameMap<size_t> named_;
    /// For each first character, a bit for each length that a name has. Most words need no look-up.
    std::array<uint32_t, 128> lengths_{};
    std::set<size_t> patterns_;
    size_t patternWork_ = 0;
    size_t rescanned_ = 0;
};

} // namespace kiln::mecl
