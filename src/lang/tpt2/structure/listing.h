#pragma once

#include "lang/tpt2/ir/trees.h"

namespace kiln::tpt2 {

/// Actions and labels in their order, before the labels have values.
class Listing {
public:
    explicit Listing(Trees trees) : trees_(trees) {}

    void add(Line line) { entries_.push_back({line}); }
    /// One that the compiler made, which is left out if it is never reached.
    void addOwn(Line line) { entries_.push_back({line, nullptr, true}); }
    /// The line's node is the target. It is also left out if it only goes on to the next action.
    void addJump(Line line) { entries_.push_back({line, nullptr, true, true}); }
    void mark(int* place, bool isOwn = true) { entries_.push_back({{}, place, isOwn}); }
    size_t size() const { return entries_.size(); }

    /// Gives the labels their values.
    std::vector<Line> finish();

private:
    struct Entry {
        Line line;
        int* place = nullptr;
        bool isOwn = false;
        bool isTarget = false;
    };

    bool dropNeedless();
    size_t number();

    Trees trees_;
    std::vector<Entry> entries_;
};

} // namespace kiln::tpt2
