#include "lang/rdef/icon/svg/style_sheet.h"

#include "lang/rdef/catalogue.h"
#include "support/searching.h"

namespace kiln::rdef::svg {
namespace {

constexpr Limit styleWork{"SVG style work", 20'000'000, "steps"};

struct StyleRule {
    std::string_view name;
    /// The rest of the selector, with its `.` or `#`.
    std::string_view qualifier;
    std::string_view declarations;

    int specificity() const {
        return (qualifier.starts_with('#') ? 4 : 0) + (qualifier.starts_with('.') ? 2 : 0) + (name.empty() ? 0 : 1);
    }

    bool selects(const Element& element) const {
        if (!name.empty() && name != element.name) return false;
        if (qualifier.starts_with('#')) return element["id"] == qualifier.substr(1);
        return qualifier.empty() || contains(wordsOf(element["class"]), qualifier.substr(1));
    }
};

void blankComments(std::string& css) {
    for (size_t begin = css.find("/*"); begin != std::string::npos; begin = css.find("/*", begin)) {
        const size_t size = std::min(css.find("*/", begin + 2), css.size() - 2) + 2 - begin;
        css.replace(begin, size, size, ' ');
    }
}

void readRules(Session& session, const Element& sheet, std::vector<StyleRule>& rules) {
    for (const std::string_view rule : split(sheet.text, '}')) {
        if (trim(rule).empty()) continue;
        const size_t brace = rule.find('{');
        for (const std::string_view each : split(rule.substr(0, brace), ',')) {
            const std::string_view selector = trim(each);
            const auto isInName = [](char c) { return isNamePart(c) || c == '-' || !isAscii(c); };
            const size_t nameEnd = selector.starts_with('*') ? 1 : skipWhile(selector, 0, isInName);
            const std::string_view qualifier = selector.substr(nameEnd);
            const bool isSimple =
                qualifier.empty() || (isOneOf(qualifier[0], ".#") && allOf(qualifier.substr(1), isInName));
            if (brace == std::string_view::npos || !isSimple)
                session.fail(say::badSvg, sheet.span,
                             formatted("the selector '{}' is more than a name, a class or an id", selector));
            rules.push_back(
                {selector.starts_with('*') ? "" : selector.substr(0, nameEnd), qualifier, rule.substr(brace + 1)});
        }
    }
}

void declare(Session& session, Element& element, std::string_view declarations) {
    for (const std::string_view declaration : split(declarations, ';')) {
        if (trim(declaration).empty()) continue;
        const size_t colon = declaration.find(':');
        if (colon == std::string_view::npos)
            session.fail(say::badSvg, element.span, formatted("the style '{}' has no value", trim(declaration)));
        const std::string_view value = declaration.substr(colon + 1);
        element.properties[lowerCased(trim(declaration.substr(0, colon)))] =
            trim(value.substr(0, value.find("!important")));
    }
}

} // namespace

void applyStyles(Session& session, std::deque<Element>& elements) {
    std::vector<StyleRule> rules;
    for (Element& element : elements) {
        if (element.name != "style") continue;
        blankComments(element.text);
        readRules(session, element, rules);
    }
    std::stable_sort(rules.begin(), rules.end(),
                     [](const StyleRule& a, const StyleRule& b) { return a.specificity() < b.specificity(); });
    size_t work = 0;
    for (Element& element : elements) {
        std::string own(element["style"]);
        for (const StyleRule& rule : rules) {
            const bool applies = rule.selects(element);
            work += 1 + element["class"].size() + (applies ? rule.declarations.size() : 0);
            session.enforce(styleWork, work, element.span);
            if (applies) declare(session, element, rule.declarations);
        }
        blankComments(own);
        declare(session, element, own);
    }
}

} // namespace kiln::rdef::svg
