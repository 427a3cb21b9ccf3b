#pragma once

#include "debug/timeline.h"

namespace kiln {

struct Breakpoint {
    enum class Kind { line, routine, change };

    Kind kind = Kind::line;
    /// A file, the name of a sub, script or state, or an expression.
    std::string name;
    /// For a breakpoint on a routine, this counts the stops after its start instead.
    int line = 0;
    /// The breakpoint waits until a controller's triggers have held.
    bool whenFired = false;
    /// The frame in which the expression of a `change` is evaluated.
    FrameId frame = {};
    std::string condition = {};
    /// A test of the hit count, such as `3`, `>= 3` or `% 3`.
    std::string hitCondition = {};
    /// If this is set, the breakpoint does not stop. It logs this text, with each `{expression}` evaluated.
    std::string logMessage = {};

    // `Breakpoints` fills these in.
    int id = 0;
    /// Why it cannot be hit, or empty.
    std::string problem = {};
    /// The breakpoint's place, once it is bound.
    Site::Level place = {};
};

class Breakpoints {
public:
    struct Hit {
        std::vector<int> ids;
        Breakpoint::Kind kind = Breakpoint::Kind::line;
        /// How many of the site's levels lead to it.
        size_t levels = 0;
        std::string description;
    };

    /// Takes what log points write.
    std::function<void(const std::string&)> log;
    /// Whether a file that the user names is one of the program's.
    std::function<bool(const std::string& named, const std::string& path)> isSameFile;

    const Breakpoint& add(Breakpoint breakpoint);
    /// Returns whether there was one.
    bool removeIf(const std::function<bool(const Breakpoint&)>& test);
    std::vector<Breakpoint> all() const;
    /// Gives each breakpoint its place. The sites must outlive their use.
    void bind(const Sites& sites);
    void unbind() { sites_ = nullptr; }

    /// For each site, whether `check` needs to see it.
    std::vector<uint8_t> armed() const;
    /// Notes the values that changes are measured from.
    void prime(Inspector& inspector);
    /// Going backwards, nothing is logged or counted.
    std::optional<Hit> check(const SiteVisit& arrival, Inspector& inspector, bool isForward);

private:
    struct Entry {
        Breakpoint breakpoint;
        /// For each of its sites, the level that the breakpoint is at.
        std::map<uint32_t, size_t> levels = {};
        /// The inspector's cache for each expression.
        std::map<std::string, std::any> caches = {};
        /// The moments at which it was hit, if it has a hit condition. Going back and forth does not count one twice.
        std::vector<Moment> hits = {};
        std::optional<std::string> value = {};
    };

    void bind(Entry& entry) const;
    void bindLine(Entry& entry) const;
    void bindRoutine(Entry& entry) const;
    static std::optional<std::string> watchedValue(Entry& entry, Inspector& inspector);
    bool passes(Entry& entry, const SiteVisit& arrival, FrameId frame, Inspector& inspector, bool isForward,
                std::string& remark) const;

    const Sites* sites_ = nullptr;
    std::vector<Entry> entries_;
    int lastId_ = 0;
    /// The last arrival may have set a variable, though the step goes on.
    bool hasFired_ = false;
    uint64_t lastStep_ = UINT64_MAX;
};

} // namespace kiln
