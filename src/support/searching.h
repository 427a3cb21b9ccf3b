#pragma once

#include <algorithm>
#include <functional>

/// What `std::ranges` has, and Emscripten's C++ library lacks. A test may be a pointer to a member.
namespace kiln {

template <class Range, class Test> auto findIf(Range&& range, const Test& test) {
    return std::find_if(std::begin(range), std::end(range), [&](const auto& item) { return std::invoke(test, item); });
}

template <class Range, class Test> bool anyOf(const Range& range, const Test& test) {
    return findIf(range, test) != std::end(range);
}

template <class Range, class Test> bool allOf(const Range& range, const Test& test) {
    return !anyOf(range, [&](const auto& item) { return !std::invoke(test, item); });
}

template <class Range, class Item> bool contains(const Range& range, const Item& item) {
    return std::find(std::begin(range), std::end(range), item) != std::end(range);
}

} // namespace kiln
