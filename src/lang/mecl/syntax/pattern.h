#pragma once

#include "compilation/session.h"

#include <memory>

namespace kiln::mecl {

inline constexpr Limit patternWork{"pattern work", 20'000'000, "steps"};
inline constexpr Limit patternLine{"pattern line", 65'536, "bytes"};

/// The ECMAScript pattern of a `#s`.
class Pattern {
public:
    /// Abandons if the pattern is not valid.
    Pattern(Session& session, std::string_view pattern, Span span);
    ~Pattern();

    /// Replaces every match, as `std::regex_replace` does. False if there is none. `work` adds up over a file.
    bool replace(std::string& line, std::string_view format, Span site, size_t& work) const;

private:
    struct Compiled;
    bool match(std::string_view line, size_t from, Span site, size_t& work) const;
    void appendReplacement(std::string& out, std::string_view line, std::string_view format) const;

    Session& session_;
    Span span_;
    std::unique_ptr<Compiled> compiled_;
};

} // namespace kiln::mecl
