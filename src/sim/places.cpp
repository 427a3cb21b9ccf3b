#include "sim/places.h"

#include <unordered_map>

namespace kiln {

Places::Places(const Sources& sources) : ids_(sources.count()) {
    std::unordered_map<const std::string*, SourceId> copied;
    for (size_t index = 1; index < ids_.size(); ++index) {
        const auto source = static_cast<SourceId>(index);
        const auto [copy, isNew] = copied.try_emplace(&sources.path(source));
        if (isNew) copy->second = copies_.add(sources.path(source), std::string(sources.text(source)));
        ids_[index] = copy->second;
        // Lines are found on first use, which must not happen on two threads.
        copies_.line({copy->second, 0, 0});
    }
}

Location Places::locate(Span span) const {
    return span ? copies_.locate({ids_[static_cast<size_t>(span.source)], span.begin, span.end}) : Location();
}

} // namespace kiln
