#pragma once

#include "lang/mecl/sim/field/enemy.h"
#include "lang/mecl/sim/vm/attacks.h"

namespace kiln::mecl {

/// What a run never changes.
struct StageProgram {
    StageProgram(Session& session, std::span<const std::string> inputs, bool isFirstCompiled);

    Executable executable;
    Opening opening;
    int32_t difficulty;
    bool isBare;
    int32_t damage;
    /// By frame.
    std::vector<PlayerOptions::Waypoint> path;
};

/// The enemies, bullets and lasers that one sub leads to, and the player.
class Stage final : public World {
public:
    struct Player {
        static constexpr float usualRadius = 2.4F;

        Vector position;
        bool followsPath = true;
        /// The id of the enemy that takes the damage in this frame.
        int32_t target = 0;
        int hits = 0;
        int safeUntil = 0;
        float radius = usualRadius;
    };

    /// With `outlastsEnemies`, the bullets fly on after the last enemy's end.
    explicit Stage(std::shared_ptr<const StageProgram> code, bool outlastsEnemies = false)
        : program(std::move(code)), outlastsEnemies_(outlastsEnemies) {}

    std::unique_ptr<World> clone() const override { return std::make_unique<Stage>(*this); }
    Progress step(const StepContext& context) override;
    std::string_view naturalEnd() const override { return "the end of the last enemy"; }
    std::vector<Thread> threads() const override;
    std::vector<Variable> globals() const override;
    Scene scene() const override;
    const Sites& sites() const override { return program->executable.sites; }
    void inspect(const StepContext& context, const std::function<void(Inspector&)>& look) override;
    size_t weight() const override { return bullets.live.size() * sizeof(Bullet) + enemies.size() * 4 * sizeof(Enemy); }
    /// The one that the next step is of, or null between frames.
    const ScriptThread* runningThread() const;

    std::shared_ptr<const StageProgram> program;
    /// By id. One that has ended stays until the end of its frame.
    std::deque<Enemy> enemies;
    Bullets bullets;
    Lasers lasers;
    Player player;
    /// Those of the game's variables that the scripts have set.
    std::map<int32_t, Number> variables;
    /// The instruction that started the present card, and the one that is being carried out.
    const Action* card = nullptr;
    const Action* action = nullptr;
    Vector bounceArea;
    int32_t enemyLimit = INT32_MAX;
    int32_t chapter = 0;
    bool hasTalked = false;
    int32_t lastId = 0;
    uint64_t threadsStarted = 0;
    /// For a bare run.
    int32_t draws = 0;
    /// What could have shaped the pattern, and was not carried out.
    std::set<std::string, std::less<>> skipped;
    /// What was carried out by a guess.
    std::set<std::string, std::less<>> guessed;

    const Game& game() const { return *program->executable.game; }
    /// Extra and Overdrive take Lunatic's value.
    size_t levelOfFour() const { return static_cast<size_t>(std::min(program->difficulty, 3)); }
    /// Of the arguments from `first` on, each `stride` apart, that stand for the ranks from lowest to highest.
    float byRank(Operands given, size_t first, size_t stride);

    const Enemy* enemyWithId(int32_t id) const;
    Enemy* enemyWithId(int32_t id) { return const_cast<Enemy*>(std::as_const(*this).enemyWithId(id)); }
    const Enemy* boss() const { return enemyWithId(bosses_[0]); }
    Enemy* boss() { return enemyWithId(bosses_[0]); }
    /// Since a dialogue passes at once, a boss that would have entered during it counts.
    bool hasAnyBoss() const;
    void setBoss(Enemy& enemy, int32_t slot);
    Enemy& add(const Routine& routine, Vector position, std::span<const Number> arguments = {});
    /// It has its whole turn of this frame before the running code goes on.
    void giveTurn(Enemy& enemy);
    /// For one that no other enemy makes, but a bullet or a hook.
    Enemy& hatch(const Routine& routine, Vector position);
    /// It drops all that it runs, for the sub that an instruction names.
    void divert(Enemy& enemy, const Action& naming, std::string_view why);
    /// Its sub for dying runs first, up to its first wait.
    void kill(Enemy& enemy, std::string_view how);
    void remove(Enemy& enemy, std::string_view how);
    void cancelAllShots() {
        bullets.live.clear();
        lasers.cancel({}, HUGE_VALF);
    }
    /// False for a speed that is not simulated.
    bool setSpeed(float speed);

    float aimFrom(Vector position) const;
    bool touchesPlayer(Vector position, float radius) const {
        return (position - player.position).isWithin(radius + player.radius);
    }
    void hitPlayer(std::string_view what);

    // These are only for the time of a step.
    const StepContext& context() const { return *context_; }
    bool isTraced() const { return context_->sink != nullptr; }
    void charge(size_t steps = 1) const {
        if (!context_->environment.affords(steps)) exceed(limits::simulation);
    }
    float random() const { return static_cast<float>(context_->environment.random()); }
    float randomSigned() const { return static_cast<float>(2 * context_->environment.random() - 1); }
    /// `true` and `false` are 1 and 0.
    std::optional<double> numberSetting(std::string_view name) const;
    /// At the present instruction.
    void emit(TraceEvent::Kind kind, std::string_view actor, std::string_view name, std::vector<std::string> arguments,
              std::string text = {}) const;
    /// Each warns once.
    void skip(std::string_view what, std::string_view why);
    void guess(std::string_view what, std::string_view behaviour);
    void warnOfGarbage(std::string_view problem);
    void noteAbsent(const Action& naming);
    [[noreturn]] void fault(std::string_view problem) const;
    [[noreturn]] void exceed(const Limit& limit) const;

private:
    /// An enemy's threads take their turns in order. It may be put off for those of an enemy that it makes or kills.
    struct Turn {
        size_t enemy;
        size_t thread = 0;
        /// It does not move afterwards.
        bool isOnlyCode = false;
    };
    /// It comes once the instruction that asks for it is over.
    struct Restart {
        int32_t id;
        const Routine* routine;
        bool runsAtOnce;
    };

    void open();
    bool prepareBoss();
    /// False if the game is slowed, and nothing happens in this frame.
    bool beginFrame();
    void movePlayer();
    void restartEnemies();
    /// Goes on to the next thread that is ready. False if the frame has none left.
    bool findReadyThread();
    void endTurn(Turn turn);
    void endFrame();
    size_t indexOf(const Enemy& enemy) const;
    void tell(const Enemy& enemy, std::string_view name, std::string text) const;
    Location place() const;
    Diagnostic withCallers(Diagnostic diagnostic) const;

    const StepContext* context_ = nullptr;
    bool outlastsEnemies_;
    bool hasOpened_ = false;
    bool isInFrame_ = false;
    int64_t tick_ = 0;
    float speed_ = 1;
    float timeOwed_ = 0;
    size_t nextEnemy_ = 0;
    std::vector<Turn> turns_;
    std::vector<Restart> restarts_;
    std::set<const Action*> warnedOf_;
    std::array<int32_t, 16> bosses_{};
};

} // namespace kiln::mecl
