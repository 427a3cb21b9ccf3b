#include "lang/rdef/icon/svg/document.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/icon/svg/style_sheet.h"

#include <rapidxml/rapidxml.hpp>

namespace kiln::rdef::svg {
namespace {

/// The XML parser recurses, and so this also bounds its depth.
constexpr Limit elementCount{"SVG size", 5000, "elements"};

class TreeCopier {
public:
    TreeCopier(Session& session, SourceId source, const char* text, std::deque<Element>& elements)
        : session_(session), source_(source), text_(text), elements_(elements) {}

    const Element* copy(const rapidxml::xml_node<>& node) {
        std::string_view name(node.name(), node.name_size());
        const auto begin = static_cast<size_t>(name.data() - text_);
        const Span span{source_, begin, begin + name.size()};
        if (name.starts_with("svg:")) name.remove_prefix(4);
        if (name.find(':') != std::string_view::npos || name == "metadata") return nullptr;
        const Nesting nesting(session_, span);
        Element& element = elements_.emplace_back(Element{std::string(name), {}, {}, {}, span});
        for (const auto* attribute = node.first_attribute(); attribute; attribute = attribute->next_attribute()) {
            const std::string_view key(attribute->name(), attribute->name_size());
            element.properties[std::string(key.ends_with(":href") ? "href" : key)] =
                trim({attribute->value(), attribute->value_size()});
        }
        for (const auto* child = node.first_node(); child; child = child->next_sibling())
            if (child->type() != rapidxml::node_element)
                element.text.append(child->value(), child->value_size());
            else if (const Element* copied = copy(*child))
                element.children.push_back(copied);
        return &element;
    }

private:
    Session& session_;
    SourceId source_;
    const char* text_;
    std::deque<Element>& elements_;
};

} // namespace

std::string_view Element::operator[](std::string_view property) const {
    const auto found = properties.find(property);
    return found == properties.end() ? std::string_view() : found->second;
}

std::string Element::title() const {
    const std::string_view id = (*this)["id"];
    return id.empty() ? formatted("<{}>", name) : formatted("<{} id=\"{}\">", name, id);
}

Document::Document(Session& session, SourceId source) {
    std::string text(session.sources.text(source));
    size_t count = 0;
    for (size_t at = text.find('<'); at != std::string::npos; at = text.find('<', at + 1))
        if (charAt(text, at + 1) != '/') session.enforce(elementCount, ++count, {source, at, at + 1});

    const auto xml = std::make_unique<rapidxml::xml_document<>>();
    try {
        xml->parse<rapidxml::parse_validate_closing_tags | rapidxml::parse_no_string_terminators>(text.data());
    } catch (const rapidxml::parse_error& error) {
        const auto at = static_cast<size_t>(error.where<char>() - text.data());
        session.fail(say::badSvg, {source, at, at}, error.what());
    }
    const rapidxml::xml_node<>* top = xml->first_node();
    const bool isElement = top && top->type() == rapidxml::node_element;
    if (!isElement || !TreeCopier(session, source, text.data(), elements_).copy(*top) || root().name != "svg")
        session.fail(say::badSvg, {source, 0, 0}, "it does not start with an <svg> element");

    applyStyles(session, elements_);
    for (const Element& element : elements_) byId_.emplace(element["id"], &element);
}

const Element* Document::find(std::string_view reference) const {
    const size_t mark = reference.find('#');
    if (mark == std::string_view::npos || !isOneOf(reference.substr(0, mark), {"", "url(", "url('", "url(\""}))
        return nullptr;
    const std::string_view id = reference.substr(mark + 1, reference.find_first_of(")'\"", mark) - mark - 1);
    const auto found = byId_.find(id);
    return found == byId_.end() || id.empty() ? nullptr : found->second;
}

} // namespace kiln::rdef::svg
