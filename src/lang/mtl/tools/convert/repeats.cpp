#include "lang/mtl/tools/convert/repeats.h"

#include "lang/mtl/emit/comments.h"

#include <numeric>
#include <queue>
#include <unordered_map>

namespace kiln::mtl {
namespace {

/// A longer run becomes several templates, which keeps the work linear.
constexpr size_t longestRun = 64;

/// The same controllers, at several places.
struct Run {
    size_t length;
    std::vector<size_t> starts;
    int64_t savedLines = 0;

    bool operator<(const Run& other) const {
        return std::tie(savedLines, other.starts[0]) < std::tie(other.savedLines, starts[0]);
    }
};

class Folder {
public:
    Folder(std::span<WrittenSection> sections, NamePool& pool) : sections_(sections), pool_(pool) {}

    /// The run that saves most goes first. Those that overlap it are counted anew when their turn comes.
    void fold() {
        findRuns();
        while (!runs_.empty()) {
            Run run = runs_.top();
            runs_.pop();
            const int64_t promised = run.savedLines;
            count(run);
            if (run.savedLines == promised)
                replace(run);
            else if (run.savedLines > 0)
                runs_.push(std::move(run));
        }
    }

private:
    /// Returns a number for each section, which those that read alike share.
    std::vector<size_t> identities() const {
        std::unordered_map<std::string, size_t> firsts;
        std::vector<size_t> numbers;
        for (const WrittenSection& section : sections_) {
            const size_t own = numbers.size();
            numbers.push_back(section.controller
                                  ? firsts.emplace(std::string(trim(section.above)) + section.text, own).first->second
                                  : own);
        }
        return numbers;
    }

    /// Splits the places of each run by the controller that comes next.
    void findRuns() {
        const std::vector<size_t> numbers = identities();
        std::vector<Run> waiting{{0, std::vector<size_t>(numbers.size())}};
        std::iota(waiting[0].starts.begin(), waiting[0].starts.end(), 0);
        while (!waiting.empty()) {
            Run run = std::move(waiting.back());
            waiting.pop_back();
            std::map<size_t, std::vector<size_t>> longer;
            for (const size_t start : run.starts)
                if (run.length < longestRun && start + run.length < numbers.size())
                    longer[numbers[start + run.length]].push_back(start);
            for (auto& [next, starts] : longer)
                if (starts.size() > 1) waiting.push_back({run.length + 1, std::move(starts)});
            // A single controller reads better than a call of it.
            if (run.length > 1) count(run);
            if (run.savedLines > 0) runs_.push(std::move(run));
        }
    }

    /// Drops the places that are taken or overlap, and works out what the others save.
    void count(Run& run) const {
        constexpr int64_t linesOfCall = 3;
        constexpr int64_t linesOfDefinition = 4;
        size_t end = 0;
        std::erase_if(run.starts, [&](size_t start) {
            if (start < end || !allOf(sections_.subspan(start, run.length), &WrittenSection::controller)) return true;
            end = start + run.length;
            return false;
        });
        int64_t lines = 0;
        for (const WrittenSection& section :
             run.starts.empty() ? std::span<WrittenSection>() : sections_.subspan(run.starts[0], run.length))
            lines += std::count(section.text.begin(), section.text.end(), '\n');
        run.savedLines = std::ssize(run.starts) * (lines - linesOfCall) - lines - linesOfDefinition;
    }

    /// The name is the first label or, without one, that of the first state and the first two types of controller.
    static std::string nameOf(std::span<const WrittenSection> body, std::string_view state) {
        for (const WrittenSection& section : body)
            if (std::string name = nameFromRemark(tellingLabelOf(*section.controller));
                !name.empty() && !findController(name))
                return name;
        if (findCommonState(state)) state = "";
        const std::string_view first = body[0].controller->spec->name;
        const auto other =
            findIf(body, [&](const WrittenSection& each) { return each.controller->spec->name != first; });
        return other == body.end() ? formatted("{}{}s", state, first)
                                   : formatted("{}{}And{}", state, first, other->controller->spec->name);
    }

    void replace(const Run& run) {
        const std::span<const WrittenSection> body = sections_.subspan(run.starts[0], run.length);
        size_t head = run.starts[0];
        while (!sections_[head].stateName) --head;
        const std::string name = pool_.take(nameOf(body, *sections_[head].stateName), "");
        std::string definition = formatted("\n[Define Template]\nname = {}\n", name);
        for (const WrittenSection& section : body) definition += section.above + section.text;
        std::string& above = sections_[head].above;
        above.insert(0, above.starts_with('\n') ? definition : definition + '\n');
        for (const size_t start : run.starts) {
            std::fill_n(sections_.begin() + static_cast<ptrdiff_t>(start), run.length, WrittenSection());
            sections_[start] = {"\n", formatted("[State]\ntype = {}\ntrigger1 = 1\n", name)};
        }
    }

    std::span<WrittenSection> sections_;
    NamePool& pool_;
    std::priority_queue<Run> runs_;
};

} // namespace

void foldRepeats(std::span<WrittenSection> sections, NamePool& pool) { Folder(sections, pool).fold(); }

} // namespace kiln::mtl
