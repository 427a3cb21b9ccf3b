#include "lang/mtl/tools/moves/measuring.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/tools/moves/inputs.h"
#include "lang/mtl/tools/moves/trial.h"
#include "lang/mtl/tools/scenario/loading.h"
#include "source/code_pages.h"
#include "support/paths.h"

namespace kiln::mtl::engine {
namespace {

/// Some characters pass their commands through a helper, which takes a tick or two.
constexpr size_t delay = 3;
/// These are a, b, c, x, y, z and s.
constexpr size_t usualButtonCount = 7;

/// The fighter's position when a command is entered, and the direction that is held with a plain button.
struct Approach {
    TrainingMatch training;
    std::string_view from;
    Keys direction = 0;
    /// Motions are tried from here too.
    bool takesMotions = false;
};

class MoveFinder {
public:
    MoveFinder(Session& session, const LoadedMatch& loaded)
        : session_(session), loaded_(loaded), character_(*loaded.setup.characters[0]),
          commanded_(commandedStates(character_)) {}

    std::vector<Move> findAll() {
        const TrainingMatch start = afterIntro();
        TrainingMatch ready = start;
        const bool isAtRest = settles(ready);
        if (isAtRest) attemptAll(ready);
        if (moves_.empty()) {
            if (const std::optional<TrainingMatch> tamed = withoutAi(start, ready.fighter().variables))
                attemptAll(*tamed);
            else if (!isAtRest)
                session_.fail(say::fault, site(), ready.state.tick,
                              "with no key held, the character does not come to rest");
        }
        for (const auto& [state, commands] : commanded_)
            if (!isMovement(state) &&
                !anyOf(moves_, [&, wanted = state](const Move& move) { return move.state == wanted; }))
                moves_.push_back({.state = state,
                                  .name = titleOf(state),
                                  .command = nameOf(mainOf(commands)),
                                  .remarks = {"could not be started"}});
        std::stable_sort(moves_.begin(), moves_.end(), [](const Move& a, const Move& b) { return a.state < b.state; });
        return std::move(moves_);
    }

private:
    Span site() const { return session_.sources.wholeFile(loaded_.definitions[0]); }
    std::string nameOf(size_t command) const {
        return readableName(character_.commands.names[command], session_.sources);
    }

    std::string titleOf(int32_t state) const {
        const auto found = loaded_.debug[0].stateNames.find(state);
        return found == loaded_.debug[0].stateNames.end() ? "" : found->second;
    }

    /// Rather one that is pressed than a direction that is held.
    size_t mainOf(const std::set<size_t>& commands) const {
        const auto found = findIf(commands, [&](size_t command) {
            return !startsWithIgnoringCase(character_.commands.names[command], "hold");
        });
        return found == commands.end() ? *commands.begin() : *found;
    }

    TrainingMatch afterIntro() {
        constexpr int patience = 600;
        constexpr int longestIntro = 3000;
        constexpr int tapTime = 10;
        TrainingMatch training(session_, loaded_, work_);
        // Some intros wait for a button, as for the choice of a palette.
        for (int tick = 0; training.state.round.countdown > 0; ++tick) {
            if (tick == longestIntro) session_.fail(say::fault, site(), tick, "the intro has still not ended");
            const size_t button = firstButton + static_cast<size_t>(tick / tapTime) % usualButtonCount;
            training.tick(tick >= patience ? bitOf(static_cast<Key>(button)) : 0);
        }
        return training;
    }

    /// Plays on until both have stood still with control for a while. False if they do not.
    static bool settles(TrainingMatch& training) {
        constexpr int longestWait = 400;
        constexpr int settling = 150;
        const auto isCalm = [&](float x) {
            return training.fighter().state.ctrl && training.dummy().state.ctrl &&
                   training.fighter().body.position.x == x;
        };
        for (int tick = 0, calm = 0; tick < longestWait; ++tick) {
            const float x = training.fighter().body.position.x;
            training.tick();
            calm = isCalm(x) ? calm + 1 : 0;
            if (calm == settling) return true;
        }
        return false;
    }

    /// Returns whether any button starts a move.
    static bool obeys(const TrainingMatch& ready) {
        for (size_t button = firstButton; button < firstButton + usualButtonCount; ++button) {
            TrainingMatch training = ready;
            for (size_t waited = 0; waited < delay; ++waited) {
                training.tick(bitOf(static_cast<Key>(button)));
                if (training.begun) return true;
            }
        }
        return false;
    }

    /// Some characters come with their AI switched on, and keep the switch in a variable.
    std::optional<TrainingMatch> withoutAi(const TrainingMatch& start, const Variables& whenOn) {
        for (int32_t slot = specOf(Bank::var).size; slot-- > 0;) {
            if (whenOn(Bank::var, slot).integer() == 0) continue;
            TrainingMatch training = start;
            training.holdAtZero(slot);
            if (!settles(training) || !obeys(training)) continue;
            session_.report(say::actsAlone, site(), slot);
            return training;
        }
        return std::nullopt;
    }

    void attemptAll(TrainingMatch ready) {
        ready.state.players[0].power = character_.constants.count("data.power");
        const std::vector<Approach> approaches = approachesFrom(ready);
        std::set<std::vector<Keys>> tried;
        std::vector<Input> inputs = inputsOf(character_.commands);
        // Of commands with the same keys, the one that starts moves gives its name.
        std::stable_partition(inputs.begin(), inputs.end(), [&](const Input& input) {
            return anyOf(commanded_, [&](const auto& state) { return state.second.contains(input.command); });
        });
        for (const Input& input : inputs)
            for (const bool isNew = tried.insert(input.ticks).second; const Approach& approach : approaches)
                if (isNew && (input.isSimple || approach.takesMotions)) attemptInput(input, approach);
    }

    static TrainingMatch holding(TrainingMatch training, Keys keys, int ticks) {
        while (ticks-- > 0) training.tick(keys);
        return training;
    }

    /// Jumps straight up, and stops on the way down at about the height of a head.
    static TrainingMatch descending(const TrainingMatch& standing) {
        constexpr int longestJump = 120;
        constexpr float height = 75;
        TrainingMatch training = holding(standing, bitOf(up), 2);
        for (int tick = 0; tick < longestJump &&
                           !(training.fighter().body.velocity.y > 0 && training.fighter().screenPosition().y > -height);
             ++tick)
            training.tick();
        return training;
    }

    static std::vector<Approach> approachesFrom(const TrainingMatch& ready) {
        constexpr int crouchTime = 12;
        TrainingMatch near = ready;
        near.bringDummyNear();
        near.tick();
        const TrainingMatch crouched = holding(near, bitOf(down), crouchTime);
        const TrainingMatch falling = descending(near);
        std::vector<Approach> approaches{
            {ready, "standing", 0, true}, {near, "standing, near", 0, true}, {crouched, "crouching", bitOf(down)}};
        for (const Key way : {forward, back}) {
            approaches.push_back({ready, "standing", bitOf(way)});
            approaches.push_back({near, "standing, near", bitOf(way)});
            approaches.push_back({crouched, "crouching", static_cast<Keys>(bitOf(down) | bitOf(way))});
        }
        approaches.push_back({falling, "jumping", 0});
        approaches.push_back({falling, "jumping", bitOf(down)});
        // A motion takes time, so it starts on the way up.
        approaches.push_back({holding(holding(near, bitOf(up), 2), 0, crouchTime), "jumping", 0, true});
        return approaches;
    }

    /// A state counts again only for another of the commands that are written to lead there.
    bool isWorthMeasuring(int32_t state, size_t command) {
        const auto commands = commanded_.find(state);
        const bool isFirst = measured_.emplace(state, SIZE_MAX).second;
        const bool isOwnCommand = commands != commanded_.end() && commands->second.contains(command);
        return (isOwnCommand && measured_.emplace(state, command).second) || isFirst;
    }

    void attemptInput(const Input& input, const Approach& approach) {
        TrainingMatch training = approach.training;
        if (approach.direction != 0) training.tick(approach.direction);
        for (size_t index = 0; index + 1 < input.ticks.size(); ++index) training.tick(input.ticks[index]);
        if (!isMovement(training.fighter().state.number) && !training.fighter().state.ctrl) return;
        const Keys keys = input.ticks.back() | approach.direction;
        for (size_t waited = 0; waited < delay; ++waited) {
            const TrainingMatch before = training;
            training.tick(keys);
            if (!training.begun || isMovement(training.fighter().state.number)) continue;
            const int32_t state = *training.begun;
            if (!isWorthMeasuring(state, input.command)) return;
            Move move{state, titleOf(state), nameOf(input.command), input.isSimple ? textOf(keys) : input.text,
                      std::string(approach.from)};
            measure(before, keys, move);
            const auto figures = [](const Move& each) {
                return std::tie(each.state, each.startUp, each.active, each.total, each.damage);
            };
            if (!anyOf(moves_, [&](const Move& other) { return figures(other) == figures(move); }))
                moves_.push_back(std::move(move));
            return;
        }
    }

    Session& session_;
    const LoadedMatch& loaded_;
    const CharacterCode& character_;
    std::map<int32_t, std::set<size_t>> commanded_;
    std::set<std::pair<int32_t, size_t>> measured_;
    std::vector<Move> moves_;
    size_t work_ = 0;
};

} // namespace

std::vector<Move> measureMoves(Session& session, Inputs inputs) {
    constexpr float room = 2000;
    if (extensionOf(inputs[0]) != ".def")
        session.fail(say::nothingToShow, session.sources.wholeFile(inputs[0]),
                     "moves of its own; name the character's .def");
    const MatchOptions& given = session.options.mtl.match;
    const std::shared_ptr<LoadedMatch> loaded =
        loadMatch(session, inputs,
                  {.versus = given.versus.empty() ? "dummy" : given.versus, .heldVariables = given.heldVariables});
    // No corner changes a figure.
    StageVars& stage = loaded->setup.stage.vars;
    stage["camera.boundleft"] = stage["playerinfo.leftbound"] = -room;
    stage["camera.boundright"] = stage["playerinfo.rightbound"] = room;
    std::vector<Move> moves = MoveFinder(session, *loaded).findAll();
    if (moves.empty())
        session.fail(say::nothingToShow, session.sources.wholeFile(inputs[0]), "move that a command starts");
    return moves;
}

} // namespace kiln::mtl::engine
