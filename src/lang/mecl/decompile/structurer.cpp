#include "lang/mecl/decompile/lifter.h"

namespace kiln::mecl {
namespace {

/// Since `goto` may enter any block, a shape needs only to nest, and to set the same times as the jumps it stands for.
class Structurer {
public:
    Structurer(Decompilation& shared, std::span<const FlatStatement> statements, Form form,
               std::string_view labelPrefix)
        : shared_(shared), all_(statements), form_(form), labelPrefix_(labelPrefix), labels_(statements.size()) {
        for (size_t index = 0; index < all_.size(); ++index)
            if (isPlainJump(index) && all_[index].target <= index) backward_.emplace_back(all_[index].target, index);
        std::sort(backward_.begin(), backward_.end());
    }

    Statement* build(bool addsReturn) {
        const size_t end = all_.size() - (addsReturn ? 2 : 1);
        sequence(0, end, nullptr);
        arriveAt(end);
        for (const Goto& each : gotos_) finish(each);
        return list_.first;
    }

private:
    using Kind = StatementKind;

    /// The targets of `continue` and `break`, and the times that they set.
    struct Loop {
        size_t next;
        int32_t nextTime;
        size_t exit;
        int32_t exitTime;
    };
    /// It stays empty unless a `goto` needs it.
    struct Place {
        Statement* label = nullptr;
        int32_t time = 0;
    };
    struct Goto {
        Statement* statement;
        const FlatStatement* jump;
    };

    bool isPlainJump(size_t index) const {
        const FlatStatement& each = all_[index];
        return each.jump != op::other && each.difficulties == allDifficulties && form_ == Form::structured &&
               (each.jump == op::jump || each.condition || !shared_.isThecl);
    }
    bool isGoto(size_t index) const { return isPlainJump(index) && all_[index].jump == op::jump; }
    bool isBranch(size_t index) const { return isPlainJump(index) && all_[index].jump != op::jump; }

    /// Returns whether a label before this statement can have this time without a time label that goes back.
    bool canHaveTime(size_t index, int32_t time) const {
        return (index > 0 ? all_[index - 1].time : 0) <= time && time <= all_[index].time;
    }

    void setTime(int32_t time) {
        if (time == time_) return;
        const bool isRelative = time > time_ && time_ >= 0;
        Statement* made =
            list_.add(shared_.statement(Kind::time, shared_.number(Number::of(isRelative ? time - time_ : time))));
        made->isRelative = isRelative;
        made->name = shared_.memory.keep(std::to_string(time));
        time_ = time;
    }

    void arriveAt(size_t index) { arriveAt(index, all_[index].time); }
    void arriveAt(size_t index, int32_t time) {
        setTime(time);
        if (all_[index].labelOffset != 0 && !labels_[index].label)
            labels_[index] = {list_.add(shared_.statement(Kind::empty)), time};
    }

    /// `close()` adds what stands before the closing brace.
    template <class Close> Statement* block(size_t begin, size_t end, const Loop* loop, const Close& close) {
        const ChainBuilder<Statement> outer = std::exchange(list_, {});
        ++depth_;
        sequence(begin, end, loop);
        close();
        --depth_;
        return shared_.statement(Kind::block, nullptr, std::exchange(list_, outer).first);
    }

    /// One that goes on, or in, when the jump is `taken`.
    Statement* conditional(Kind kind, const FlatStatement& jump, bool taken, Statement* body) {
        Statement* made = shared_.statement(kind, jump.condition, body);
        made->isNegated = (jump.jump == op::jumpIfNotZero) != taken;
        made->offset = jump.offset;
        return made;
    }

    /// The body of a loop whose closing brace stands for the jump at `last`.
    Statement* loopBody(size_t begin, size_t last, size_t next, int32_t nextTime) {
        const Loop loop{next, nextTime, last + 1, all_[last].time};
        return block(begin, last, &loop, [&] { arriveAt(last); });
    }

    size_t tryLoop(size_t index, size_t end) {
        if (all_[index].labelOffset == 0) return index;
        const auto past = std::lower_bound(backward_.begin(), backward_.end(), std::pair(index, end));
        if (past == backward_.begin() || std::prev(past)->first != index) return index;
        const size_t last = std::prev(past)->second;
        const FlatStatement& first = all_[index];
        const FlatStatement& back = all_[last];
        const bool testsFirst = shared_.isThecl && back.jump == op::jump && isBranch(index) &&
                                first.jump == op::jumpIfZero && first.target == last + 1 &&
                                back.newTime == first.time && first.newTime == back.time;
        if (!canHaveTime(index, back.newTime) || (shared_.isThecl && !testsFirst && back.jump != op::jumpIfNotZero))
            return index;
        arriveAt(index, back.newTime);
        if (testsFirst)
            list_.add(conditional(Kind::whileLoop, first, false, loopBody(index + 1, last, index, back.newTime)));
        else if (back.jump == op::jump)
            list_.add(shared_.statement(Kind::endlessLoop, nullptr, loopBody(index, last, index, back.newTime)));
        else
            list_.add(conditional(Kind::doLoop, back, true, loopBody(index, last, last, back.time)));
        return last + 1;
    }

    /// A jump to a test at the bottom, as the games' own scripts have.
    size_t tryRotatedLoop(size_t index, size_t end) {
        const FlatStatement& entry = all_[index];
        const size_t last = entry.target;
        if (shared_.isThecl || !isGoto(index) || last <= index || last >= end || !isBranch(last)) return index;
        const FlatStatement& test = all_[last];
        if (test.target != index + 1 || test.newTime != entry.time || entry.newTime != test.time) return index;
        arriveAt(index);
        list_.add(conditional(Kind::whileLoop, test, true, loopBody(index + 1, last, last, test.time)));
        return last + 1;
    }

    /// thecl has no `continue`, and its `if (…) break;` is two jumps.
    Kind kindOf(const FlatStatement& jump, const Loop* loop) const {
        if (!loop || (shared_.isThecl && jump.jump != op::jump)) return Kind::jump;
        if (jump.target == loop->exit && jump.newTime == loop->exitTime) return Kind::breaks;
        return !shared_.isThecl && jump.target == loop->next && jump.newTime == loop->nextTime ? Kind::continues
                                                                                               : Kind::jump;
    }

    size_t trySelection(size_t index, size_t end, const Loop* loop) {
        const FlatStatement& branch = all_[index];
        const size_t other = branch.target;
        if (!isBranch(index) || other <= index || other > end || !canHaveTime(other, branch.newTime)) return index;
        const FlatStatement& last = all_[other - 1];
        const bool hasElse = other - 1 > index && isGoto(other - 1) && last.target >= other && last.target <= end &&
                             last.time == branch.newTime && canHaveTime(last.target, last.newTime) &&
                             !(isBranch(last.target) && last.target < end && all_[last.target].target == other);
        arriveAt(index);
        Statement* body = block(index + 1, hasElse ? other - 1 : other, loop, [&] {
            if (hasElse) arriveAt(other - 1);
            setTime(branch.newTime);
        });
        Statement* made = list_.add(conditional(Kind::selection, branch, false, body));
        if (hasElse) made->otherwise = block(other, last.target, loop, [&] { setTime(last.newTime); });
        return hasElse ? last.target : other;
    }

    Statement* jump(const FlatStatement& flat, const Loop* loop) {
        // thecl can only write a test of what is on the stack already as an instruction.
        const bool isInstruction =
            form_ == Form::listing || (shared_.isThecl && flat.jump != op::jump && !flat.condition);
        Statement* made =
            isInstruction
                ? shared_.statement(Kind::expression,
                                    shared_.node(NodeKind::call, shared_.naming.instruction(flat.opcode).name))
                : shared_.statement(kindOf(flat, loop));
        if (isInstruction || made->kind == Kind::jump) gotos_.push_back({made, &flat});
        return isInstruction || flat.jump == op::jump ? made : conditional(Kind::selection, flat, true, made);
    }

    void finish(const Goto& each) {
        const auto [label, labelTime] = labels_[each.jump->target];
        label->kind = Kind::label;
        if (label->name.empty())
            label->name = shared_.memory.keep(formatted("{}{}", labelPrefix_, all_[each.jump->target].labelOffset));
        Node* time = shared_.number(Number::of(each.jump->newTime));
        if (each.statement->kind == Kind::expression) {
            each.statement->value->first = shared_.node(NodeKind::name, label->name);
            each.statement->value->first->next = time;
        } else {
            each.statement->name = label->name;
            if (each.jump->newTime != labelTime) each.statement->value = time;
        }
    }

    void single(size_t index, const Loop* loop) {
        const FlatStatement& flat = all_[index];
        arriveAt(index);
        Statement* made = flat.statement ? flat.statement : jump(flat, loop);
        made->offset = flat.offset;
        if (flat.difficulties != allDifficulties)
            made = shared_.statement(Kind::masked, shared_.number({false, flat.difficulties}), made);
        list_.add(made);
    }

    void sequence(size_t index, size_t end, const Loop* loop) {
        constexpr size_t deepest = 40;
        while (index < end) {
            size_t next = depth_ < deepest ? tryLoop(index, end) : index;
            if (next == index && depth_ < deepest) next = tryRotatedLoop(index, end);
            if (next == index && depth_ < deepest) next = trySelection(index, end, loop);
            if (next == index) single(next++, loop);
            index = next;
        }
    }

    Decompilation& shared_;
    std::span<const FlatStatement> all_;
    Form form_;
    std::string_view labelPrefix_;
    /// The target and the index of each jump that could close a loop.
    std::vector<std::pair<size_t, size_t>> backward_;
    std::vector<Place> labels_;
    std::vector<Goto> gotos_;
    ChainBuilder<Statement> list_;
    size_t depth_ = 0;
    int32_t time_ = 0;
};

} // namespace

Statement* structure(Decompilation& shared, std::span<const FlatStatement> statements, Form form,
                     std::string_view labelPrefix, bool addsReturn) {
    return Structurer(shared, statements, form, labelPrefix).build(addsReturn);
}

} // namespace kiln::mecl
