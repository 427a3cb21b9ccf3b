#pragma once

#include "compilation/session.h"

#include <deque>

namespace kiln::rdef::svg {

struct Element {
    std::string name;
    /// The attributes, with the properties of the style sheets and of `style` over them.
    std::map<std::string, std::string, std::less<>> properties;
    std::vector<const Element*> children;
    /// The text inside it, without that of its children.
    std::string text;
    Span span;

    /// The value is empty if there is none.
    std::string_view operator[](std::string_view property) const;
    /// Such as `<path id="sun">`.
    std::string title() const;
};

/// An SVG's elements, without those of other namespaces.
class Document {
public:
    /// Abandons if the text is no SVG.
    Document(Session& session, SourceId source);

    const Element& root() const { return elements_.front(); }
    /// Takes `#id` or `url(#id)`. Gives null if there is no such element.
    const Element* find(std::string_view reference) const;

private:
    std::deque<Element> elements_;
    std::map<std::string_view, const Element*> byId_;
};

} // namespace kiln::rdef::svg
