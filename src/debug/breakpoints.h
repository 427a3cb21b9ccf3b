#pragma once

#include "debug/timeline.h"

namespace kiln {

struct Breakpoint {
    enum class Kind { line, routine, change };

    Kind kind = Kind::line;
    /// A file, the name of a sub, script or state, or an expression.
    std::string name;
    /// In a routine, it counts the places to stop after its start.
    int line = 0;
    /// It waits until a controller's triggers have held.
    bool whenFired = false;
    /// Where the expression of a `change` is worked out.
    FrameId frame = {};
    std::string condition = {};
    /// As `3`, `>= 3` or `% 3`.
    std::string hitCondition = {};
    /// It writes this, with each `{expression}` worked out, and does not stop.
    std::string logMessage = {};

    // `Breakpoints` fills these in.
    int id = 0;
    /// Why it cannot be hit, or empty.
    std::string problem = {};
    /// Where it is, once it is bound.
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
    /// Until then, none has a place. The sites must outlive their use.
    void bind(const Sites& sites);
    void unbind() { sites_ = nullptr; }

    /// By site: whether `check` needs to see it.
    std::vector<uint8_t> armed() const;
    /// Notes the values that changes are measured from.
    void prime(Inspector& inspector);
    /// Going backwards, nothing is logged or counted.
    std::optional<Hit> check(const Arrival& arrival, Inspector& inspector, bool isForward);

private:
    struct Entry {
        Breakpoint breakpoint;
        /// By site: the level that it is at.
        std::map<uint32_t, size_t> levels = {};
        /// By expression.
        std::map<std::string, std::any> caches = {};
        /// Where it has a hit condition. Going back and forth does not count one twice.
        std::vector<Moment> hits = {};
        std::optional<std::string> value = {};
    };

    void bind(Entry& entry) const;
    void bindLine(Entry& entry) const;
    void bindRoutine(Entry& entry) const;
    static std::optional<std::string> watchedValue(Entry& entry, Inspector& inspector);
    bool passes(Entry& entry, const Arrival& arrival, FrameId frame, Inspector& inspector, bool isForward,
                std::string& remark) const;

    const Sites* sites_ = nullptr;
    std::vector<Entry> entries_;
    int lastId_ = 0;
    /// The last arrival may have set a variable, though the step goes on.
    bool hasFired_ = false;
    uint64_t lastStep_ = UINT64_MAX;
};

} // namespace kiln
