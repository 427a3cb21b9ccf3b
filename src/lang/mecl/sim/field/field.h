#pragma once

#include "lang/mecl/sim/field/enemy.h"
#include "lang/mecl/sim/field/player.h"
#include "lang/mecl/sim/math/random.h"
#include "lang/mecl/sim/vm/attacks.h"
#include "lang/mecl/sim/vm/runtime.h"

namespace kiln::mecl {

/// The program holds everything that a run never changes.
struct FieldProgram {
    FieldProgram(Session& session, std::span<const std::string> inputs, bool isFirstCompiled);

    Executable executable;
    Rules rules;
    EntryPoint entry;
    Difficulty difficulty;
    bool isBare;
    int32_t damage;
    unsigned seed;
    /// The waypoints are sorted by frame.
    std::vector<PlayerOptions::Waypoint> path;
};

/// The enemies, bullets and lasers that one sub leads to, and the player.
class Field {
public:
    explicit Field(std::shared_ptr<const FieldProgram> code);

    /// Runs up to the first instruction of the next frame or, if there is none, through the frame.
    void beginFrame(const StepContext& context, const PlayerInput& input);
    /// Carries out the running thread's instruction, and runs up to the next one or to the end of the frame.
    void step(const StepContext& context);
    /// The one whose instruction is next, or null between frames.
    const ScriptThread* runningThread() const;
    ScriptThread* runningThread() { return const_cast<ScriptThread*>(std::as_const(*this).runningThread()); }

    std::shared_ptr<const FieldProgram> program;
    Runtime runtime;
    /// The enemies are sorted by id. An enemy that has ended stays until the end of its frame.
    std::deque<Enemy> enemies;
    Bullets bullets;
    Lasers lasers;
    Player player;
    RandomGenerator random;
    /// These could hit the player in the latest frame.
    std::vector<Hazard> hazards;
    /// Those of the game's variables that the scripts have set.
    std::map<int32_t, Number> variables;
    /// The instruction that started the present card.
    const LoadedInstruction* card = nullptr;
    Vector bounceArea;
    int32_t enemyLimit = INT32_MAX;
    int32_t chapter = 0;
    bool hasTalked = false;
    /// The enemy that the run began with has reached the end of an attack.
    bool hasFirstAttackEnded = false;
    int32_t lastId = 0;
    /// A bare run counts its random values out instead of drawing them. This is the count so far.
    int32_t draws = 0;

    const Game& game() const { return *program->executable.game; }
    const Rules& rules() const { return program->rules; }
    float rank();
    /// The value for the present rank. The arguments from `first` on, `stride` apart, are those for the lowest to the
    /// highest.
    float byRank(Arguments args, size_t first, size_t stride);

    const Enemy* enemyWithId(int32_t id) const;
    Enemy* enemyWithId(int32_t id) { return const_cast<Enemy*>(std::as_const(*this).enemyWithId(id)); }
    const Enemy* boss() const { return enemyWithId(bosses_[0]); }
    Enemy* boss() { return enemyWithId(bosses_[0]); }
    /// Since a dialogue passes at once, a boss that would have entered during it counts.
    bool hasAnyBoss() const;
    void setBoss(Enemy& enemy, int32_t slot);
    Enemy& add(const Routine& routine, Vector position, std::span<const Number> arguments = {});
    /// It moves, and has the rest of its turn before the running code goes on.
    void giveTurn(Enemy& enemy);
    /// For one that no other enemy makes, but a bullet or a hook. It has its first turn as soon as no code runs.
    Enemy& spawnOrphan(const Routine& routine, Vector position);
    /// It drops all that it runs, for the sub that an instruction names.
    void interrupt(Enemy& enemy, const LoadedInstruction& naming, std::string_view why);
    /// The enemy's death sub runs first, up to its first wait.
    void kill(Enemy& enemy, std::string_view how);
    void remove(Enemy& enemy, std::string_view how);
    void cancelAllShots() {
        bullets.live.clear();
        lasers.live.clear();
    }
    void reseed(unsigned seed) { random = {seed, rules().rotatesRandomHalves}; }
    /// Returns whether the game is slowed, and nothing will happen in the next frame.
    bool willIdle() const { return timeOwed_ + speed_ < 1; }
    /// Returns false for a game speed that is not simulated.
    bool setSpeed(float speed);

    float aimFrom(Vector position);
    /// These add a hazard, and see whether it hits the player. A body is round or upright, as the rules say.
    void addBody(Vector centre, Vector half, const LoadedInstruction* source, std::string_view name);
    void addBeam(Vector start, Vector direction, float length, float width, const LoadedInstruction* source,
                 std::string_view name);

private:
    /// An enemy's first thread runs, and then the others from the newest to the oldest. One that starts during the turn
    /// waits for the next. A turn waits while an enemy that it spawns or kills has its own.
    struct Turn {
        size_t enemy;
        /// The enemy had this many threads when the turn began.
        size_t threadCount;
        size_t thread = 0;
        /// It only runs the sub that the enemy was sent to.
        bool isOnlyCode = false;
    };
    /// An enemy drops its threads for a new sub, once the instruction that asks for that is over.
    struct Restart {
        int32_t id;
        const Routine* routine;
        bool runsAtOnce;
    };

    void open();
    bool prepareBoss();
    void movePlayer(const PlayerInput& input);
    void runToNextInstruction();
    void restartEnemies();
    /// Goes on to the next thread that is ready. False if the frame has none left.
    bool findReadyThread();
    /// Returns false if no enemy is left to have a turn.
    bool beginNextTurn();
    void endTurn(Turn turn);
    void moveShots();
    void addHazard(const Hazard& hazard, std::string_view name);
    size_t indexOf(const Enemy& enemy) const;
    void traceEnemy(const Enemy& enemy, std::string_view name, std::string text) const;

    bool hasOpened_ = false;
    bool isInFrame_ = false;
    bool haveShotsMoved_ = false;
    float speed_ = 1;
    float timeOwed_ = 0;
    /// These are the enemies' ids, in the order in which their first turns ended.
    std::vector<int32_t> list_;
    /// This is the position in that list, or nothing once the frame has come to its end.
    std::optional<size_t> nextInList_;
    /// These are the ids of those that wait for their first turn.
    std::deque<int32_t> newcomers_;
    std::vector<Turn> turns_;
    std::vector<Restart> restarts_;
    std::array<int32_t, 16> bosses_{};
};

} // namespace kiln::mecl
