#include "debug/timeline.h"

#include <cmath>

namespace kiln {
namespace {

// A snapshot is due after 64 frames, or after the steps that take about as long.
constexpr size_t workOfAFrame = 500;
constexpr size_t workBetweenSnapshots = 64 * workOfAFrame;
constexpr size_t mostSnapshots = 256;
constexpr size_t mostWeight = size_t{96} << 20;

} // namespace

/// Applies the edits of one step, and passes its arrivals on.
class Timeline::Relay final : public Probe {
public:
    Relay(const Timeline& timeline, const Cursor& cursor, const Observer* observer, uint32_t alsoAt)
        : timeline_(timeline), cursor_(cursor), observer_(observer), alsoAt_(alsoAt) {
        armed = (observer ? observer->armed : timeline.unarmed_).data();
        scheduleNext();
    }

    uint32_t stopCount() const { return count; }
    bool isNeeded() const { return observer_ || due != 0; }

    void reach(uint32_t site, Phase phase, uint64_t thread, Inspector& inspector) override {
        const Moment moment{cursor_.step, count};
        if (count == due) {
            timeline_.applyEdits(moment, inspector);
            scheduleNext();
        }
        if (observer_ && (armed[site] != 0 || count == alsoAt_))
            observer_->arrive({moment, site, phase, thread, cursor_.simulation.frame()}, inspector);
    }

private:
    void scheduleNext() {
        due = timeline_.edits_.empty() ? 0 : timeline_.nextEdit({cursor_.step, count});
        if (alsoAt_ > count && (due == 0 || alsoAt_ < due)) due = alsoAt_;
    }

    const Timeline& timeline_;
    const Cursor& cursor_;
    const Observer* observer_;
    uint32_t alsoAt_;
};

Timeline::Timeline(const Simulation& start) : origin_(start), unarmed_(sites().all.size()) {
    saved_.emplace(0, Saved{start.snapshot(), 0});
}

void Timeline::applyEdits(Moment moment, Inspector& inspector) const {
    for (auto [edit, end] = edits_.equal_range(moment); edit != end; ++edit) edit->second(inspector);
}

uint32_t Timeline::nextEdit(Moment after) const {
    const auto next = edits_.upper_bound(after);
    return next != edits_.end() && next->first.step == after.step ? next->first.stop : 0;
}

void Timeline::save(Cursor& cursor) {
    cursor.work = 0;
    if (saved_.contains(cursor.step)) return;
    const size_t weight = cursor.simulation.world().weight();
    saved_.emplace(cursor.step, Saved{cursor.simulation.snapshot(), weight, cursor.startsFrame});
    weight_ += weight;
    // The one goes whose loss leaves the smallest gap for its distance from here.
    while (saved_.size() > mostSnapshots || (weight_ > mostWeight && saved_.size() > 2)) {
        auto victim = std::next(saved_.begin());
        double least = HUGE_VAL;
        for (auto each = victim; std::next(each) != saved_.end(); ++each) {
            const auto gap = static_cast<double>(std::next(each)->first - std::prev(each)->first);
            const double loss =
                gap / (1 + std::abs(static_cast<double>(each->first) - static_cast<double>(cursor.step)));
            if (loss >= least) continue;
            least = loss;
            victim = each;
        }
        weight_ -= victim->second.weight;
        saved_.erase(victim);
    }
}

uint32_t Timeline::advance(Cursor& cursor, const Observer* observer, EventSink* sink, uint32_t alsoAt) {
    Simulation& simulation = cursor.simulation;
    if (cursor.work >= workBetweenSnapshots) save(cursor);
    if (const Moment start{cursor.step}; !edits_.empty() && edits_.contains(start))
        simulation.inspect([&](Inspector& inspector) { applyEdits(start, inspector); });
    Relay relay(*this, cursor, observer, alsoAt);
    const int frame = simulation.frame();
    if (cursor.startsFrame)
        for (auto [input, end] = inputs_.equal_range(frame); input != end; ++input) simulation.send(input->second);
    simulation.step(sink, relay.isNeeded() ? &relay : nullptr);
    ++cursor.step;
    cursor.startsFrame = simulation.frame() != frame;
    cursor.work += cursor.startsFrame ? workOfAFrame : 1;
    return relay.stopCount();
}

uint64_t Timeline::snapshotBefore(uint64_t step) const {
    return step == 0 ? 0 : std::prev(saved_.lower_bound(step))->first;
}

const Timeline::Cursor& Timeline::reach(uint64_t step) {
    const auto& [start, saved] = *std::prev(saved_.upper_bound(step));
    if (!recent_ || recent_->step > step || recent_->step < start) {
        recent_.emplace(Cursor{origin_, start, 0, saved.startsFrame});
        recent_->simulation.restore(saved.snapshot);
    }
    while (recent_->step < step) advance(*recent_);
    return *recent_;
}

std::optional<SiteVisit> Timeline::visit(Moment moment, const Inspection& inspection, Scene* scene) {
    Cursor cursor = cursorAt(moment.step);
    std::optional<SiteVisit> seen;
    const auto lookAround = [&](Inspector& inspector) {
        inspection(inspector);
        if (scene) *scene = cursor.simulation.scene();
    };
    if (moment.stop == 0) {
        cursor.simulation.inspect([&](Inspector& inspector) {
            applyEdits(moment, inspector);
            lookAround(inspector);
        });
        return seen;
    }
    const Observer observer{unarmed_, [&](const SiteVisit& arrival, Inspector& inspector) {
                                seen = arrival;
                                lookAround(inspector);
                            }};
    advance(cursor, &observer, nullptr, moment.stop);
    return seen;
}

void Timeline::edit(Moment moment, Inspection change) {
    visit(moment, change);
    edits_.erase(edits_.upper_bound(moment), edits_.end());
    edits_.emplace(moment, std::move(change));
    forgetWorldsAfter(moment.step);
}

void Timeline::forgetEdits() {
    edits_.clear();
    forgetWorldsAfter(0);
}

void Timeline::replaceInputs(int frame, uint64_t step, Inputs inputs) {
    inputs_.erase(inputs_.lower_bound(frame), inputs_.end());
    inputs_.merge(inputs);
    forgetWorldsAfter(step);
}

void Timeline::forgetWorldsAfter(uint64_t step) {
    for (auto later = saved_.upper_bound(step); later != saved_.end(); later = saved_.erase(later))
        weight_ -= later->second.weight;
    if (recent_ && recent_->step > step) recent_.reset();
}

} // namespace kiln
