#include "lang/mecl/tools/dodge/path_search.h"

#include "lang/mecl/tools/dodge/planner.h"

// Aimed shots follow the player, so no plan can be made for the whole card at once. The search plays its plan a second
// ahead, plans anew against the hazards that it saw there, and plays that. It then keeps the first few frames, whose
// bullets were mostly in the air already. From a dead end it goes back, and looks harder.
namespace kiln::mecl {
namespace {

/// The search keeps so many frames of a plan at a time.
constexpr int stride = 20;
constexpr size_t mostCheckpoints = 33;

/// Shots that follow the player leave other gaps when it stays somewhere else.
constexpr Vector homes[] = {{0, 384},   {0, 290},   {-110, 400}, {110, 400}, {0, 180}, {-150, 260},
                            {150, 260}, {0, 428},   {-176, 424}, {176, 424}, {0, 48},  {-160, 64},
                            {160, 64},  {-60, 340}, {60, 340},   {-80, 150}, {80, 150}};

struct Checkpoint {
    Playthrough play;
    /// These are the moves that were planned to follow.
    std::vector<Move> plan;
};

/// What came of playing a plan.
struct Rehearsal {
    /// The player was safe in these places, one for each frame.
    std::vector<Vector> places;
    /// This is how much more than the margin it kept in them, up to the comfort.
    float room = comfort;
    /// This is where the search would go on, unless the player was hit before.
    std::optional<Checkpoint> next;

    bool isBetterThan(const Rehearsal& other) const {
        return std::pair(places.size(), room) > std::pair(other.places.size(), other.room);
    }
};

class PathSearch {
public:
    PathSearch(const Challenge& challenge, size_t variant)
        : challenge_(challenge), variant_(variant), planner_(challenge.opening.field.rules(), challenge.margin) {}

    std::vector<Vector> run(const std::function<void(int)>& onProgress) {
        Playthrough& first = checkpoints_.emplace_back(Checkpoint{challenge_.opening, {}}).play;
        first.playFrame();
        if (first.isLost(challenge_.margin)) return {};
        path_ = longest_ = {first.field.player.position};
        while (std::ssize(longest_) < challenge_.frames && !hasSpentBudget()) {
            Rehearsal best = bestRehearsal();
            const size_t kept = path_.size();
            path_.insert(path_.end(), best.places.begin(), best.places.end());
            if (path_.size() > longest_.size()) {
                onProgress(static_cast<int>(path_.size() - longest_.size()));
                longest_ = path_;
            }
            if (best.next)
                goOn(std::move(*best.next));
            else
                goBack(kept);
            path_.resize(static_cast<size_t>(checkpoints_.back().play.frame()));
        }
        return longest_;
    }

private:
    bool hasSpentBudget() const {
        constexpr int mostSetbacks = 24;
        constexpr size_t workForOneFrame = 150'000;
        constexpr size_t leastFrames = 600;
        return setbacks_ > mostSetbacks ||
               (work_ + planner_.work) / workForOneFrame > leastFrames + static_cast<size_t>(challenge_.frames);
    }

    void goOn(Checkpoint next) {
        if (next.play.frame() > deadEnd_ + stride) setbacks_ = 0;
        checkpoints_.push_back(std::move(next));
        if (checkpoints_.size() > mostCheckpoints) checkpoints_.pop_front();
    }

    /// It goes back twice as far each time, and then begins again with a short way.
    void goBack(size_t frame) {
        constexpr int doublings = 5;
        deadEnd_ = std::max(deadEnd_, static_cast<int>(frame));
        const int goal = deadEnd_ - (stride << (setbacks_++ % doublings));
        while (checkpoints_.size() > 1 && checkpoints_.back().play.frame() > goal) checkpoints_.pop_back();
        checkpoints_.back().plan.clear();
    }

    int horizon() const { return setbacks_ == 0 ? 3 * stride : (4 + 2 * (setbacks_ % 4)) * stride; }

    PlanStyle style() const {
        if (setbacks_ == 0) return {48, 24, 2, homes[variant_ % std::size(homes)]};
        const Vector home = homes[(static_cast<size_t>(setbacks_) / 2 + 4 * variant_) % std::size(homes)];
        return setbacks_ % 3 == 0 ? PlanStyle{200, 6, 1, home} : PlanStyle{100, 12, 2, home};
    }

    /// Plays a plan from the last checkpoint, and makes the forecast of what it meets.
    Rehearsal rehearse(std::vector<Move> plan) {
        Playthrough play = checkpoints_.back().play;
        const auto frames = static_cast<size_t>(std::min(horizon(), challenge_.frames - play.frame()));
        const Vector start = play.field.player.position;
        const float margin = challenge_.margin;
        Rehearsal result;
        plan.resize(frames);
        forecast_.resize(frames);
        for (size_t frame = 0; frame < frames; ++frame) {
            const Move move = play.field.willIdle() ? 0 : plan[frame];
            forecast_[frame].isIdle = play.field.willIdle();
            play.playFrame(placeAfterStep(play.field.player.position, planner_.stepOf(move)));
            work_ += play.work();
            const Vector place = play.field.player.position;
            const float reach = planner_.fastestStep() * static_cast<float>(frame + 1) + margin + comfort;
            float room = comfort;
            forecast_[frame].hazards.clear();
            for (const Hazard& hazard : play.field.hazards) {
                if (!(hazard.clearanceOf(start) < reach)) continue;
                forecast_[frame].hazards.push_back(hazard);
                room = std::min(room, hazard.clearanceOf(place) - margin);
            }
            if (result.places.size() < frame || room <= 0) continue;
            result.places.push_back(place);
            result.room = std::min(result.room, room);
            if (frame + 1 == stride) result.next = {play, {plan.begin() + stride, plan.end()}};
        }
        return result;
    }

    Rehearsal bestRehearsal() {
        const int mostPlans = setbacks_ == 0 ? 3 : 4;
        const Checkpoint& from = checkpoints_.back();
        Rehearsal best = rehearse(from.plan);
        for (int plans = 0; plans < mostPlans; ++plans) {
            // An old plan is kept if it is safe and roomy, and a new one if it is safe.
            const bool isRoomy = best.room >= comfort / 2 && setbacks_ == 0;
            if (best.places.size() == forecast_.size() && (isRoomy || plans > 0)) break;
            Rehearsal tried = rehearse(planner_.plan(forecast_, from.play.field.player.position, style()));
            if (!best.isBetterThan(tried) || (plans == 0 && tried.places.size() == forecast_.size()))
                best = std::move(tried);
        }
        return best;
    }

    const Challenge& challenge_;
    size_t variant_;
    Planner planner_;
    std::deque<Checkpoint> checkpoints_;
    std::vector<ForecastFrame> forecast_;
    /// This path leads to the last checkpoint.
    std::vector<Vector> path_;
    std::vector<Vector> longest_;
    /// The search has gone back so many times without getting past the frame `deadEnd_`.
    int setbacks_ = 0;
    int deadEnd_ = 0;
    size_t work_ = 0;
};

} // namespace

std::vector<Vector> searchForPath(const Challenge& challenge, size_t variant,
                                  const std::function<void(int frames)>& onProgress) {
    return PathSearch(challenge, variant).run(onProgress);
}

} // namespace kiln::mecl
