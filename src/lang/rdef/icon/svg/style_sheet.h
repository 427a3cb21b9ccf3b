#pragma once

#include "lang/rdef/icon/svg/document.h"

namespace kiln::rdef::svg {

/// Puts the properties of the `<style>` elements, and then each element's own `style`, over its attributes. A selector
/// may be a name, a class or an id, or a name with one of those two.
void applyStyles(Session& session, std::deque<Element>& elements);

} // namespace kiln::rdef::svg
