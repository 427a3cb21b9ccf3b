#include "lang/mecl/decompile/lifter.h"

namespace kiln::mecl {
namespace {

/// Since `goto` may enter any block, a shape needs only to nest, and to set the same times as the jumps it stands for.
class Structurer {
public:
    explicit Structurer(std::span<const FlatStatement> statements)
        : all_(statements), backwardTo_(statements.size() + 1), labelAt_(statements.size() + 1) {
        for (size_t index = 0; index < all_.size(); ++index) {
            timed_ = timed_ || all_[index].time != 0 || all_[index].newTime != 0;
            if (isPlainJump(index) && *all_[index].target <= index) backwardTo_[*all_[index].target].push_back(index);
        }
    }

    std::string print() {
        // The compiler adds the last `return` itself.
        const bool returns =
            !all_.empty() && all_.back().text == "return();" && all_.back().difficulties == allDifficulties;
        const size_t end = all_.size() - (returns ? 1 : 0);
        sequence(0, end, nullptr);
        markLabel(end);
        if (returns) setTime(all_.back().time);
        std::vector<std::string> labelsBefore(lines_.size() + 1);
        for (const size_t target : gotoTargets_) labelsBefore[*labelAt_[target]] += formatted("label{}:\n", target);
        std::string text;
        for (size_t index = 0; index < lines_.size(); ++index) text += labelsBefore[index] + lines_[index];
        return text + labelsBefore.back();
    }

private:
    struct Loop {
        size_t next;
        size_t exit;
    };

    bool isPlainJump(size_t index) const { return all_[index].target && all_[index].difficulties == allDifficulties; }
    bool isGoto(size_t index) const { return isPlainJump(index) && !all_[index].condition; }
    bool isBranch(size_t index) const { return isPlainJump(index) && all_[index].condition; }

    void line(std::string_view text) { lines_.push_back(std::string(4 * depth_, ' ').append(text).append("\n")); }

    void setTime(int32_t time) {
        if (time != time_)
            lines_.push_back(time > time_ && time_ >= 0 ? formatted("@+{}: // {}\n", time - time_, time)
                                                        : formatted("@{}:\n", time));
        time_ = time;
    }

    void markLabel(size_t index) {
        if (!labelAt_[index]) labelAt_[index] = lines_.size();
    }

    /// The condition under which the jump is, or is not, taken.
    static std::string test(const FlatStatement& jump, bool taken) {
        return jump.whenTrue == taken ? jump.condition->text : "!" + jump.condition->within(13);
    }

    std::string_view keywordFor(const FlatStatement& jump, const Loop* loop) const {
        return !loop || timed_              ? ""
               : *jump.target == loop->exit ? "break"
               : *jump.target == loop->next ? "continue"
                                            : "";
    }

    void block(const std::string& head, size_t begin, size_t end, const Loop* loop) {
        line(head + " {");
        ++depth_;
        sequence(begin, end, loop);
        --depth_;
    }

    /// Ends a block whose closing brace stands for the jump at `index`.
    void absorb(size_t index) {
        markLabel(index);
        setTime(all_[index].time);
    }

    size_t tryLoop(size_t index, size_t end) {
        const std::vector<size_t>& sources = backwardTo_[index];
        const auto past = std::lower_bound(sources.begin(), sources.end(), end);
        if (past == sources.begin()) return index;
        const size_t last = *std::prev(past);
        const FlatStatement& first = all_[index];
        const FlatStatement& back = all_[last];
        const bool testsFirst = !back.condition && last > index && isBranch(index) && *first.target == last + 1 &&
                                back.newTime == first.time && first.newTime == back.time;
        const Loop loop{back.condition ? last : index, last + 1};
        setTime(back.newTime);
        block(back.condition ? "do"
              : testsFirst   ? "while (" + test(first, false) + ")"
                             : "while (1)",
              testsFirst ? index + 1 : index, last, &loop);
        absorb(last);
        line(back.condition ? "} while (" + test(back, true) + ");" : "}");
        return last + 1;
    }

    /// A jump to a test at the bottom.
    size_t tryRotatedLoop(size_t index, size_t end) {
        const size_t last = isGoto(index) ? *all_[index].target : end;
        if (timed_ || last <= index || last >= end || !isBranch(last) || *all_[last].target != index + 1) return index;
        const Loop loop{last, last + 1};
        block("while (" + test(all_[last], true) + ")", index + 1, last, &loop);
        absorb(last);
        line("}");
        return last + 1;
    }

    size_t trySelection(size_t index, size_t end, const Loop* loop) {
        const FlatStatement& branch = all_[index];
        if (!isBranch(index) || *branch.target <= index || *branch.target > end || !keywordFor(branch, loop).empty())
            return index;
        const size_t other = *branch.target;
        const FlatStatement& last = all_[other - 1];
        const bool hasElse = other - 1 > index && isGoto(other - 1) && *last.target > other && *last.target <= end &&
                             keywordFor(last, loop).empty() && last.time == branch.newTime;
        setTime(branch.time);
        block("if (" + test(branch, false) + ")", index + 1, hasElse ? other - 1 : other, loop);
        if (hasElse) {
            absorb(other - 1);
            block("} else", other, *last.target, loop);
        }
        setTime(hasElse ? last.newTime : branch.newTime);
        line("}");
        return hasElse ? *last.target : other;
    }

    void single(const FlatStatement& statement, const Loop* loop) {
        setTime(statement.time);
        std::string text;
        if (statement.difficulties != allDifficulties) {
            for (size_t level = 0; level < 4; ++level)
                if ((statement.difficulties >> level & 1) != 0) text += "ENHL"[level];
            text = formatted("@difficulty({}) ",
                             statement.difficulties > 0xF0 ? text : formatted("{:#x}", statement.difficulties));
        }
        if (!statement.target) return line(text + statement.text);
        if (statement.condition) text += "if (" + test(statement, true) + ") ";
        if (const std::string_view keyword = keywordFor(statement, loop); !keyword.empty())
            return line(text.append(keyword) + ";");
        gotoTargets_.insert(*statement.target);
        line(formatted("{}goto label{}{};", text, *statement.target,
                       timed_ ? formatted(" @ {}", statement.newTime) : ""));
    }

    void sequence(size_t index, size_t end, const Loop* loop) {
        constexpr size_t deepest = 40;
        while (index < end) {
            markLabel(index);
            size_t next = depth_ < deepest ? tryLoop(index, end) : index;
            if (next == index && depth_ < deepest) next = tryRotatedLoop(index, end);
            if (next == index && depth_ < deepest) next = trySelection(index, end, loop);
            if (next == index) single(all_[next++], loop);
            index = next;
        }
    }

    std::span<const FlatStatement> all_;
    std::vector<std::vector<size_t>> backwardTo_;
    /// The line before which each statement's label would stand.
    std::vector<std::optional<size_t>> labelAt_;
    std::set<size_t> gotoTargets_;
    std::vector<std::string> lines_;
    size_t depth_ = 1;
    int32_t time_ = 0;
    bool timed_ = false;
};

} // namespace

std::string structureStatements(std::span<const FlatStatement> statements) { return Structurer(statements).print(); }

} // namespace kiln::mecl
