#include "debug/breakpoints.h"

#include "support/searching.h"

namespace kiln {
namespace {

/// Whether a count meets a hit condition. Gives nothing if the condition is malformed.
std::optional<bool> countPasses(std::string_view condition, uint64_t count) {
    condition = trim(condition);
    const std::string_view op = condition.substr(0, condition.find_first_not_of("=<>%"));
    const std::optional<uint64_t> number = parseUnsigned(trim(condition.substr(op.size())));
    if (!number) return std::nullopt;
    if (op == "%") return *number == 0 ? std::nullopt : std::optional(count % *number == 0);
    if (!isOneOf(op, {"", "=", "==", "<", "<=", ">", ">="})) return std::nullopt;
    if (count == *number) return op.empty() || op.ends_with('=');
    return op.starts_with(count < *number ? '<' : '>');
}

/// An expression may also pass a limit of the simulation.
std::string valueIn(Inspector& inspector, FrameId frame, const std::string& text, std::any& cache) {
    try {
        return inspector.evaluate(frame, text, cache).value;
    } catch (const Fault& fault) {
        throw DebugError{fault.diagnostic.message};
    }
}

} // namespace

const Breakpoint& Breakpoints::add(Breakpoint breakpoint) {
    breakpoint.id = ++lastId_;
    entries_.push_back({std::move(breakpoint)});
    bind(entries_.back());
    return entries_.back().breakpoint;
}

bool Breakpoints::removeIf(const std::function<bool(const Breakpoint&)>& test) {
    return std::erase_if(entries_, [&](const Entry& entry) { return test(entry.breakpoint); }) > 0;
}

std::vector<Breakpoint> Breakpoints::all() const {
    std::vector<Breakpoint> list;
    list.reserve(entries_.size());
    for (const Entry& entry : entries_) list.push_back(entry.breakpoint);
    return list;
}

void Breakpoints::bind(const Sites& sites) {
    sites_ = &sites;
    for (Entry& entry : entries_) bind(entry);
}

void Breakpoints::bind(Entry& entry) const {
    Breakpoint& breakpoint = entry.breakpoint;
    entry = {breakpoint};
    breakpoint.problem.clear();
    if (!sites_)
        breakpoint.problem = "the program is not loaded yet";
    else if (!breakpoint.hitCondition.empty() && !countPasses(breakpoint.hitCondition, 1))
        breakpoint.problem = "a hit count is written as '3', '>= 3' or '% 3'";
    else if (breakpoint.kind == Breakpoint::Kind::line)
        bindLine(entry);
    else if (breakpoint.kind == Breakpoint::Kind::routine)
        bindRoutine(entry);
}

/// It goes to the code that holds its line, or else to the next.
void Breakpoints::bindLine(Entry& entry) const {
    Breakpoint& breakpoint = entry.breakpoint;
    std::vector<bool> isNamed;
    for (const Sites::File& file : sites_->files)
        isNamed.push_back(!file.path.empty() && isSameFile(breakpoint.name, file.path));
    const auto distanceOf = [&](const Site::Level& level) {
        return level.line <= breakpoint.line ? breakpoint.line - level.line : int64_t{INT32_MAX} + level.line;
    };
    for (uint32_t number = 0; number < sites_->all.size(); ++number) {
        const Site& site = sites_->all[number];
        for (size_t index = site.firstOpened; site.stops && index < site.levels.size(); ++index) {
            const Site::Level& level = site.levels[index];
            if (!isNamed[level.file] || level.lastLine < breakpoint.line) continue;
            if (!entry.levels.empty() && distanceOf(level) > distanceOf(breakpoint.place)) continue;
            if (level.line != breakpoint.place.line) entry.levels.clear();
            breakpoint.place = level;
            entry.levels.emplace(number, index);
        }
    }
    if (entry.levels.empty())
        breakpoint.problem = contains(isNamed, true) ? "there is no code on or after this line"
                                                     : "the program has no code from this file";
}

void Breakpoints::bindRoutine(Entry& entry) const {
    Breakpoint& breakpoint = entry.breakpoint;
    const std::vector<Sites::Routine>& routines = sites_->routines;
    Speller speller(breakpoint.name);
    for (size_t index = 0; index < routines.size(); ++index) {
        const std::vector<std::string>& names = routines[index].names;
        speller.offerAll(names);
        const size_t site = routines[index].firstSite + static_cast<size_t>(breakpoint.line);
        if (site >= (index + 1 < routines.size() ? routines[index + 1].firstSite : sites_->all.size()) ||
            !anyOf(names,
                   [&](const std::string& name) { return !name.empty() && equalsIgnoringCase(name, breakpoint.name); }))
            continue;
        entry.levels.emplace(site, 0);
        breakpoint.place = sites_->all[site].levels[0];
    }
    if (entry.levels.empty())
        breakpoint.problem = formatted("there is no such place in a sub, script or state '{}'{}", breakpoint.name,
                                       didYouMean(speller.best()));
}

std::vector<uint8_t> Breakpoints::armed() const {
    const bool watches =
        anyOf(entries_, [](const Entry& entry) { return entry.breakpoint.kind == Breakpoint::Kind::change; });
    std::vector<uint8_t> armed(sites_->all.size(), watches ? 1 : 0);
    for (const Entry& entry : entries_)
        for (const auto& [site, level] : entry.levels) armed[site] = 1;
    return armed;
}

std::optional<std::string> Breakpoints::watchedValue(Entry& entry, Inspector& inspector) {
    const Breakpoint& breakpoint = entry.breakpoint;
    FrameId frame = breakpoint.frame;
    // With thread 0 it is a global, which any thread can read.
    if (frame.thread == 0)
        for (const Thread& thread : inspector.threads()) frame.thread = thread.id;
    if (inspector.stackOf(frame.thread).size() <= frame.call) return std::nullopt;
    try {
        return valueIn(inspector, frame, breakpoint.name, entry.caches[breakpoint.name]);
    } catch (const DebugError&) {
        return std::nullopt;
    }
}

void Breakpoints::prime(Inspector& inspector) {
    for (Entry& entry : entries_)
        if (entry.breakpoint.kind == Breakpoint::Kind::change) entry.value = watchedValue(entry, inspector);
    hasFired_ = true;
}

bool Breakpoints::passes(Entry& entry, const SiteVisit& arrival, FrameId frame, Inspector& inspector, bool isForward,
                         std::string& remark) const {
    const Breakpoint& breakpoint = entry.breakpoint;
    const auto valueOf = [&](const std::string& text) { return valueIn(inspector, frame, text, entry.caches[text]); };
    try {
        if (!breakpoint.condition.empty() && isOneOf(valueOf(breakpoint.condition), {"false", "0", "0.0", "bottom"}))
            return false;
    } catch (const DebugError& error) {
        remark = formatted("its condition cannot be worked out: {}", error.message);
        return true;
    }
    if (!breakpoint.hitCondition.empty()) {
        const auto earlier = std::lower_bound(entry.hits.begin(), entry.hits.end(), arrival.moment);
        const auto count = static_cast<uint64_t>(earlier - entry.hits.begin()) + 1;
        if (isForward) {
            entry.hits.erase(earlier, entry.hits.end());
            entry.hits.push_back(arrival.moment);
        }
        if (countPasses(breakpoint.hitCondition, count) != true) return false;
    }
    if (breakpoint.logMessage.empty() || !isForward) return breakpoint.logMessage.empty();
    std::string text;
    std::string_view rest = breakpoint.logMessage;
    for (size_t open = rest.find('{'), close = rest.find('}', open); close != std::string_view::npos;
         open = rest.find('{'), close = rest.find('}', open)) {
        text += rest.substr(0, open);
        try {
            text += valueOf(std::string(rest.substr(open + 1, close - open - 1)));
        } catch (const DebugError& error) {
            text += formatted("<{}>", error.message);
        }
        rest.remove_prefix(close + 1);
    }
    log(text.append(rest) + "\n");
    return false;
}

std::optional<Breakpoints::Hit> Breakpoints::check(const SiteVisit& arrival, Inspector& inspector, bool isForward) {
    const bool fires = arrival.phase == Probe::Phase::fires;
    const bool isNewStep = std::exchange(lastStep_, arrival.moment.step) != arrival.moment.step;
    const bool mayHaveChanged = std::exchange(hasFired_, fires || arrival.phase == Probe::Phase::entered) || isNewStep;
    std::optional<Hit> hit;
    for (Entry& entry : entries_) {
        const Breakpoint& breakpoint = entry.breakpoint;
        std::string remark;
        size_t level = sites_->all[arrival.site].firstOpened;
        if (breakpoint.kind == Breakpoint::Kind::change) {
            const std::optional<std::string> value = mayHaveChanged ? watchedValue(entry, inspector) : std::nullopt;
            if (!value || value == entry.value || !breakpoint.problem.empty()) continue;
            const std::optional<std::string> old = std::exchange(entry.value, value);
            if (!old) continue;
            remark = formatted("{} changed from {} to {}", breakpoint.name, *old, *value);
        } else {
            const auto found = entry.levels.find(arrival.site);
            const bool wantsEntry = breakpoint.kind == Breakpoint::Kind::routine && breakpoint.line == 0;
            const bool isEntry = arrival.phase == Probe::Phase::entered;
            if (found == entry.levels.end() ||
                (wantsEntry ? !isEntry : !isEntry && fires != (breakpoint.whenFired && sites_->haveConditions)))
                continue;
            level = found->second;
        }
        const FrameId frame{arrival.thread, inspector.stackOf(arrival.thread).size() - 1, level};
        if (!passes(entry, arrival, frame, inspector, isForward, remark)) continue;
        if (!hit) hit = Hit{{}, breakpoint.kind, level + 1, remark};
        hit->ids.push_back(breakpoint.id);
    }
    return hit;
}

} // namespace kiln
