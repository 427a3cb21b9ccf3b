#pragma once

#include "lang/rdef/catalogue.h"
#include "lang/rdef/icon/svg/document.h"
#include "lang/rdef/icon/svg/values.h"

namespace kiln::rdef::svg {

/// An element at the place where it is drawn, with all that it inherits there. Its readers abandon after an error.
struct Context {
    Session& session;
    const Document& document;
    const Element& element;
    const Context* parent = nullptr;
    /// From the element's own coordinates to the icon's.
    draw::Matrix matrix = {};
    draw::Point viewport = {};

    /// The nearest value among the element and its parents.
    std::string_view inherited(std::string_view property, std::string_view otherwise = {}) const {
        for (const Context* each = this; each; each = each->parent)
            if (const std::string_view value = each->element[property]; !value.empty() && value != "inherit")
                return value;
        return otherwise;
    }

    template <class Value> Value checked(std::optional<Value> value, std::string_view property) const {
        if (!value)
            session.fail(say::badSvg, element.span,
                         formatted("{} has a '{}' that is not understood", element.title(), property));
        return std::move(*value);
    }

    /// Reads one of the element's own attributes. A percentage is one of `whole`.
    double length(std::string_view property, double whole, double otherwise = 0) const {
        return element[property].empty() ? otherwise : checked(lengthIn(element[property], whole), property);
    }

    /// What a percentage is of, for a length that has no direction.
    double diagonal() const { return std::sqrt((viewport.x * viewport.x + viewport.y * viewport.y) / 2); }

    [[noreturn]] void refuse(std::string_view why) const {
        session.fail(say::unfitForHvif, element.span, element.title(), why);
    }
};

} // namespace kiln::rdef::svg
