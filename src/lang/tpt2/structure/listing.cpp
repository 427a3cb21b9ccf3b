#include "lang/tpt2/structure/listing.h"

#include "support/searching.h"

#include <set>

namespace kiln::tpt2 {

/// Returns the count of actions.
size_t Listing::number() {
    int count = 0;
    for (const Entry& entry : entries_)
        if (entry.place)
            *entry.place = count + 1;
        else
            ++count;
    return static_cast<size_t>(count);
}

bool Listing::dropNeedless() {
    number();
    std::set<const int*> used;
    for (const Entry& entry : entries_)
        if (!entry.place) forEachNode(*entry.line.node, [&](const Node& node) { used.insert(node.label); });
    bool isReached = true;
    int line = 0;
    std::vector<Entry> kept;
    for (const Entry& entry : entries_) {
        if (entry.place) {
            isReached = isReached || !entry.isOwn || used.contains(entry.place);
            kept.push_back(entry);
            continue;
        }
        const Node& node = *entry.line.node;
        ++line;
        if (entry.isOwn && (!isReached || (entry.isTarget && node.label && *node.label == line + 1))) continue;
        kept.push_back(entry);
        isReached = isReached && !entry.isTarget && !node.calls(Builtin::jump);
    }
    entries_.swap(kept);
    return entries_.size() < kept.size();
}

std::vector<Line> Listing::finish() {
    const bool isPlain = !anyOf(entries_, &Entry::isOwn);
    // Each round uncovers one more level of nesting.
    for (bool goesOn = !isPlain; goesOn;) goesOn = dropNeedless();
    const size_t count = number();
    std::vector<Line> lines;
    lines.reserve(count);
    for (const Entry& entry : entries_) {
        if (entry.place) continue;
        Line& line = lines.emplace_back(entry.line);
        const auto isNext = [&](const Node& to) { return to.label && *to.label == std::ssize(lines) + 1; };
        if (entry.isTarget) line.node = trees_.jump(line.node, isNext);
    }
    if (isPlain || count < pastTheEnd)
        for (auto entry = entries_.rbegin(); entry != entries_.rend() && entry->place; ++entry)
            *entry->place = pastTheEnd;
    return lines;
}

} // namespace kiln::tpt2
