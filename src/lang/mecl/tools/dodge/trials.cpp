#include "lang/mecl/tools/dodge/trials.h"

#include "lang/mecl/tools/dodge/path_search.h"
#include "lang/mecl/tools/dodge/proof.h"
#include "lang/mecl/tools/trace/waypoints.h"

#include <atomic>

namespace kiln::mecl {
namespace {

constexpr Limit dodgedFrames{"length of a dodge", 36'000, "frames"};

/// If the first search fails, this many others try.
constexpr size_t retryCount = 4;

/// An attack ends by its timer or its life, and any run once its field is empty. Without a timer, it lasts as long as
/// the options say, or 30 seconds.
int lengthOf(Playthrough play, const RunOptions& options) {
    constexpr int usualFrames = 1800;
    constexpr int longestTimer = 10800;
    const Field& field = play.field;
    const Routine& start = *field.program->entry.routine;
    if (options.hasOwnFrames && (start.isMain || !isAttack(start))) return options.frames;
    for (;;) {
        const Enemy* boss = field.enemyWithId(1);
        const int unasked = boss && boss->nextInterrupt(true) ? longestTimer : usualFrames;
        if (play.frame() >= (options.hasOwnFrames ? options.frames : unasked)) return play.frame();
        play.playFrame();
        const bool isEmpty = field.enemies.empty() && field.bullets.live.empty() && field.lasers.live.empty();
        if (isEmpty || field.hasFirstAttackEnded) return play.frame();
    }
}

/// A waypoint is needed only where the step changes.
std::vector<PlayerOptions::Waypoint> waypointsOf(std::span<const Vector> places) {
    constexpr float roundingError = 0.001F;
    std::vector<PlayerOptions::Waypoint> path;
    for (size_t frame = 0; frame < places.size(); ++frame) {
        const Vector place = places[frame];
        if (frame == 0 || frame + 1 == places.size() ||
            !(places[frame + 1] - place - (place - places[frame - 1])).isWithin(roundingError))
            path.push_back({static_cast<int>(frame), place.x, place.y});
    }
    return path;
}

/// Returns the lines that shot the nearest hazard, and those that are almost as near.
std::vector<std::string> linesNearPlayer(const Field& field, float least) {
    constexpr float almost = 2;
    std::vector<std::string> lines;
    for (const Hazard& hazard : field.hazards) {
        if (!(hazard.clearanceOf(field.player.position) <= least + almost)) continue;
        const std::string line = field.program->executable.describe(*hazard.source);
        if (!contains(lines, line)) lines.push_back(line);
    }
    return lines;
}

/// Plays the whole path from its text, as `kiln run --path` would. Only this decides what the trial says.
Playthrough replay(const Challenge& challenge, Findings& findings) {
    DodgeTrial& trial = findings.trial;
    trial.path = textOfPath(findings.path);
    findings.path.clear();
    for (const std::string_view word : wordsOf(trial.path)) findings.path.push_back(*waypointIn(word));
    Playthrough play = challenge.opening;
    play.field.player.path = findings.path;
    for (; trial.reached < challenge.frames; ++trial.reached) {
        play.playFrame();
        float least = HUGE_VALF;
        for (const Hazard& hazard : play.field.hazards)
            least = std::fmin(least, hazard.clearanceOf(play.field.player.position));
        const bool isLost = play.isLost(challenge.margin);
        if (!isLost && least >= trial.margin.value_or(HUGE_VALF)) continue;
        trial.shotBy = linesNearPlayer(play.field, least);
        if (isLost) break;
        std::tie(trial.margin, trial.marginFrame) = std::pair(least, trial.reached);
    }
    trial.survives = trial.reached == challenge.frames;
    return play;
}

class Trials {
public:
    Trials(Session& session, const std::shared_ptr<const FieldProgram>& program, const Workers& workers)
        : session_(session), workers_(workers) {
        const Options& options = session.options;
        for (int index = 0; index < options.mecl.dodge.seeds; ++index)
            challenges_.push_back(
                {{program, options.run, seedOf(challenges_.size())}, 0, static_cast<float>(options.mecl.dodge.margin)});
    }

    std::vector<Findings> run() {
        const size_t count = challenges_.size();
        forEach(count, [&](size_t index) {
            challenges_[index].frames = lengthOf(challenges_[index].opening, session_.options.run);
        });
        for (const Challenge& challenge : challenges_) totalFrames_ += static_cast<size_t>(challenge.frames);
        std::vector<std::optional<SafeSpotMap>> maps(count);
        paths_.resize(count);
        forEach(2 * count, [&](size_t index) {
            if (index < count)
                paths_[index] = searchForPath(challenges_[index], 0, [&](int frames) { noteProgress(frames); });
            else
                maps[index - count].emplace(challenges_[index - count]);
        });
        forEach(count * SafeSpotMap::partCount,
                [&](size_t index) { maps[index % count]->tryPart(challenges_[index % count], index / count); });
        std::vector<Findings> all;
        for (size_t index = 0; index < count; ++index) all.push_back(conclude(index, std::move(*maps[index])));
        return all;
    }

private:
    unsigned seedOf(size_t index) const { return session_.options.run.seed + static_cast<unsigned>(index); }

    void noteProgress(int frames) { workers_.showProgress(doneFrames_ += static_cast<size_t>(frames), totalFrames_); }

    /// Of several faults, this passes on the first task's, so that the threads cannot change which is reported.
    void forEach(size_t count, const std::function<void(size_t)>& work) const {
        std::vector<std::optional<Fault>> faults(count);
        workers_.forEach(count, [&](size_t index) {
            try {
                work(index);
            } catch (Fault& fault) {
                faults[index] = std::move(fault);
            }
        });
        for (std::optional<Fault>& fault : faults)
            if (fault) throw std::move(*fault);
    }

    Findings conclude(size_t index, SafeSpotMap map) {
        const Challenge& challenge = challenges_[index];
        std::vector<Vector>& path = paths_[index];
        DodgeTrial trial{.seed = seedOf(index), .frames = challenge.frames, .safeSpots = map.spots()};
        trial.untriedPlaces =
            static_cast<int>(std::count(map.verdicts.begin(), map.verdicts.end(), SafeSpotMap::Verdict::untried));
        if (std::ssize(path) < challenge.frames) trial.provedLostAt = proveLost(challenge);
        if (std::ssize(path) < challenge.frames && !trial.provedLostAt) {
            std::vector<std::vector<Vector>> others(retryCount);
            forEach(retryCount, [&](size_t retry) { others[retry] = searchForPath(challenge, 1 + retry, [](int) {}); });
            for (std::vector<Vector>& other : others)
                if (other.size() > path.size()) path = std::move(other);
        }
        Findings findings{std::move(trial), waypointsOf(path), std::move(map)};
        const Playthrough play = replay(challenge, findings);
        if (index > 0) return findings;
        for (const Diagnostic& warning : play.warnings) session_.diagnostics.adopt(warning);
        for (const Diagnostic& warning : play.environment.unusedSettings()) session_.diagnostics.adopt(warning);
        return findings;
    }

    Session& session_;
    const Workers& workers_;
    std::vector<Challenge> challenges_;
    std::vector<std::vector<Vector>> paths_;
    size_t totalFrames_ = 0;
    std::atomic<size_t> doneFrames_ = 0;
};

} // namespace

std::vector<Findings> runTrials(Session& session, const std::shared_ptr<const FieldProgram>& program,
                                const Workers& workers) {
    if (session.options.run.hasOwnFrames)
        session.enforce(dodgedFrames, static_cast<size_t>(std::max(session.options.run.frames, 0)), {});
    try {
        return Trials(session, program, workers).run();
    } catch (const Fault& fault) {
        session.diagnostics.adopt(fault.diagnostic);
        throw Abandoned{};
    }
}

} // namespace kiln::mecl
