#include "sim/sites.h"

#include "support/unicode.h"

namespace kiln {

void Sites::beginRoutine(std::vector<std::string> names) {
    routines.push_back({std::move(names), static_cast<uint32_t>(all.size())});
}

SiteMark Sites::add(const Sources& sources, std::initializer_list<Place> places, bool mustStop) {
    Site site;
    for (const auto& [span, name] : places) {
        if (!span || sources.text(span.source).empty()) continue;
        const auto [known, isNew] = fileNumbers_.try_emplace(sources.path(span.source), files.size());
        if (isNew) files.push_back({known->first, std::string(sources.text(span.source))});
        const std::string_view before = std::string_view(sources.text(span.source)).substr(0, span.begin);
        const auto column = static_cast<int>(toUtf16(before.substr(before.find_last_of("\r\n") + 1)).size()) + 1;
        const Span last(span.source, std::max(span.begin + 1, span.end) - 1, span.end);
        site.levels.push_back({std::string(name), known->second, sources.line(span), sources.line(last), column});
    }
    if (site.levels.empty()) site.levels.push_back({std::string(places.begin()->name)});
    const auto isSameLine = [](const Site::Level& a, const Site::Level& b) {
        return a.file == b.file && a.line == b.line;
    };
    const std::vector<Site::Level>& before = all.back().levels;
    if (routines.back().firstSite < all.size() && site.levels[0].line > 0)
        site.firstOpened = static_cast<size_t>(
            std::mismatch(site.levels.begin(), site.levels.end(), before.begin(), before.end(), isSameLine).first -
            site.levels.begin());
    const bool stops = site.stops = mustStop || site.firstOpened < site.levels.size();
    site.firstOpened = std::min(site.firstOpened, site.levels.size() - 1);
    if (stops || site.levels.size() != before.size()) all.push_back(std::move(site));
    return {static_cast<uint32_t>(all.size() - 1), stops};
}

} // namespace kiln
