#include "lang/tpt2/lua/lua_sandbox.h"
#include "support/text.h"

#include <array>

// Lua's matcher backtracks where no hook can stop it. This one takes the same paths first, and counts them.
namespace kiln::tpt2 {
namespace {

constexpr size_t noMatch = std::string_view::npos;

bool inClass(char c, char name) {
    bool member = false;
    switch (toLower(name)) {
    case 'a': member = isLetter(c); break;
    case 'c': member = isControl(c); break;
    case 'd': member = isDigit(c); break;
    case 'g': member = isPrintable(c) && c != ' '; break;
    case 'l': member = isLower(c); break;
    case 'p': member = isPrintable(c) && c != ' ' && !isLetter(c) && !isDigit(c); break;
    case 's': member = isSpace(c); break;
    case 'u': member = isUpper(c); break;
    case 'w': member = isLetter(c) || isDigit(c); break;
    case 'x': member = hexValue(c) >= 0; break;
    case 'z': member = c == '\0'; break;
    default: return c == name;
    }
    return member != isUpper(name);
}

/// `item` is a character, `.`, a class or a whole set.
bool accepts(std::string_view item, char c) {
    if (item.size() == 1) return item[0] == '.' || item[0] == c;
    if (item[0] == '%') return inClass(c, item[1]);
    const bool negated = item[1] == '^';
    for (size_t at = negated ? 2 : 1; at + 1 < item.size(); ++at) {
        bool member = item[at] == c;
        if (item[at] == '%') {
            member = inClass(c, item[++at]);
        } else if (item[at + 1] == '-' && at + 3 < item.size()) {
            member = (item[at] & 0xFF) <= (c & 0xFF) && (c & 0xFF) <= (item[at + 2] & 0xFF);
            at += 2;
        }
        if (member) return !negated;
    }
    return negated;
}

/// Where Lua would raise an error, this reports a match, which ends the search as well.
class Rehearsal {
public:
    Rehearsal(LuaSandbox& sandbox, std::string_view text, std::string_view pattern)
        : sandbox_(sandbox), text_(text), pattern_(pattern) {}

    size_t match(size_t at, size_t step, int depth) {
        constexpr int deepest = 200;
        while (step < pattern_.size() && depth <= deepest) {
            sandbox_.charge(1);
            const char first = pattern_[step];
            const char second = charAt(pattern_, step + 1);
            if (first == '(' || first == ')') return capture(at, step, depth);
            if (first == '$' && step + 1 == pattern_.size()) return at == text_.size() ? at : noMatch;
            if (first == '%' && (second == 'b' || second == 'f' || isDigit(second))) {
                if (!special(at, step)) return noMatch;
                continue;
            }
            const std::string_view item = itemAt(step);
            step += item.size();
            const auto fits = [&](size_t index) {
                sandbox_.charge(1 + item.size() / 4);
                return index < text_.size() && accepts(item, text_[index]);
            };
            const char repeat = charAt(pattern_, step);
            const bool repeats = isOneOf(repeat, "*+-?");
            if (!fits(at)) {
                if (!repeats || repeat == '+') return noMatch;
                ++step;
            } else if (!repeats) {
                ++at;
            } else if (repeat == '?') {
                if (const size_t end = match(at + 1, ++step, depth + 1); end != noMatch) return end;
            } else if (repeat == '-') {
                for (;; ++at)
                    if (const size_t end = match(at, step + 1, depth + 1); end != noMatch || !fits(at)) return end;
            } else {
                size_t last = at;
                while (fits(last)) ++last;
                for (const size_t least = repeat == '+' ? at + 1 : at;; --last)
                    if (const size_t end = match(last, step + 1, depth + 1); end != noMatch || last == least)
                        return end;
            }
        }
        return at;
    }

    size_t captureCount = 0;

private:
    std::string_view itemAt(size_t step) const {
        size_t end = step + (pattern_[step] == '%' ? 2 : 1);
        if (pattern_[step] == '[') {
            if (charAt(pattern_, end) == '^') ++end;
            do end += charAt(pattern_, end) == '%' ? 2 : 1;
            while (end < pattern_.size() && pattern_[end] != ']');
            ++end;
        }
        return pattern_.substr(step, end - step);
    }

    size_t capture(size_t at, size_t step, int depth) {
        const bool opens = pattern_[step] == '(';
        size_t index = captureCount;
        if (opens) {
            if (captureCount == captures_.size()) return at;
            const bool position = charAt(pattern_, step + 1) == ')';
            captures_[captureCount++] = {at, position ? at : noMatch};
            if (position) ++step;
        } else {
            while (index > 0 && captures_[index - 1].second != noMatch) --index;
            if (index == 0) return at;
            captures_[index - 1].second = at;
        }
        const size_t end = match(at, step + 1, depth + 1);
        if (end == noMatch && opens) --captureCount;
        if (end == noMatch && !opens) captures_[index - 1].second = noMatch;
        return end;
    }

    /// `%b`, `%f` or a back-reference.
    bool special(size_t& at, size_t& step) {
        const char kind = pattern_[step + 1];
        step += 2;
        if (kind == 'f') {
            if (charAt(pattern_, step) != '[') return false;
            const std::string_view set = itemAt(step);
            step += set.size();
            sandbox_.charge(set.size());
            return !accepts(set, charAt(text_, at - 1)) && accepts(set, charAt(text_, at));
        }
        if (kind == 'b') {
            const char open = charAt(pattern_, step++);
            const char close = charAt(pattern_, step++);
            if (at >= text_.size() || text_[at++] != open) return false;
            size_t unclosed = 1;
            for (; unclosed > 0 && at < text_.size(); ++at) {
                sandbox_.charge(1);
                unclosed = text_[at] == close ? unclosed - 1 : text_[at] == open ? unclosed + 1 : unclosed;
            }
            return unclosed == 0;
        }
        const auto index = static_cast<size_t>(kind - '1');
        if (index >= captureCount || captures_[index].second == noMatch) return false;
        const std::string_view earlier =
            text_.substr(captures_[index].first, captures_[index].second - captures_[index].first);
        sandbox_.charge(earlier.size() / 16);
        const bool same = text_.substr(at).starts_with(earlier);
        if (same) at += earlier.size();
        return same;
    }

    LuaSandbox& sandbox_;
    std::string_view text_;
    std::string_view pattern_;
    std::array<std::pair<size_t, size_t>, 32> captures_{};
};

} // namespace

void chargePattern(LuaSandbox& sandbox, std::string_view text, std::string_view pattern, PatternUse use) {
    if (use == PatternUse::plain) {
        for (size_t at = 0; at < text.size() && !text.substr(at).starts_with(pattern); ++at)
            sandbox.charge(text[at] == pattern[0] ? 1 + pattern.size() / 32 : at % 16 == 0 ? 1 : 0);
        return;
    }
    const bool anchored = pattern.starts_with('^');
    Rehearsal rehearsal(sandbox, text, pattern.substr(anchored ? 1 : 0));
    for (size_t at = 0; at <= text.size();) {
        rehearsal.captureCount = 0;
        const size_t end = rehearsal.match(at, 0, 1);
        if (anchored || (end != noMatch && use == PatternUse::first)) return;
        at = end == noMatch || end == at ? at + 1 : end;
    }
}

} // namespace kiln::tpt2
