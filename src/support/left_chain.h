#pragma once

#include "support/short_list.h"

#include <iterator>

namespace kiln {

/// The operators of `a + b + c`, in the order in which they apply. Its tree is as deep as it is long, which recursion
/// could not follow on a browser's stack.
template <class Node> class LeftChain {
public:
    /// `leftOf` gives a node's left operand, or null if the node is no operator.
    template <class LeftOf> LeftChain(const Node& last, const LeftOf& leftOf) : first_(&last) {
        for (; const Node* left = leftOf(*first_); first_ = left) links_.push_back(first_);
    }

    /// The leftmost operand.
    const Node& first() const { return *first_; }
    auto begin() const { return std::make_reverse_iterator(links_.end()); }
    auto end() const { return std::make_reverse_iterator(links_.begin()); }

private:
    const Node* first_;
    ShortList<const Node*> links_;
};

} // namespace kiln
