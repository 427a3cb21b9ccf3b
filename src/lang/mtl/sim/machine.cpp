#include "lang/mtl/sim/executable.h"
#include "lang/mtl/sim/player.h"
#include "support/arithmetic.h"

#include <cmath>

namespace kiln::mtl {
namespace {

/// The engine stops with an error after this many in one tick.
constexpr int mostStateChanges = 2500;

/// A value as its MTL type writes it.
std::string literalIn(const Type& type, double value) {
    const Scalar scalar{value, type.isFloat()};
    if (type.kind == TypeKind::boolean) return scalar.isTrue() ? "true" : "false";
    std::vector<std::string_view> names;
    for (const auto& [name, constant] : type.constants)
        if (type.kind == TypeKind::flags ? (scalar.integer() & constant) != 0 : scalar.integer() == constant)
            names.push_back(name);
    return names.empty() ? scalar.literal() : join(names, " | ");
}

double partOf(const Cell& cell, double slot) {
    if (cell.type->bits == 32) return slot;
    const auto bits = static_cast<uint32_t>(Scalar{slot}.integer()) >> cell.shift & ((1U << cell.type->bits) - 1);
    return cell.type->wrap(static_cast<int32_t>(bits));
}

class Machine {
public:
    Machine(Program& program, std::string cns)
        : program_(program), session_(program.session), code_(program, std::move(cns)), tracer_(session_),
          triggers_(session_, tracer_, player_) {
        triggers_.onStore = [this](Bank bank, int slot, double old) { reportStore(bank, slot, old); };
        for (const Cell& cell : program.cells)
            if (cell.owner || (cell.actors & player) != 0 || cell.actors == 0)
                cells_[{cell.owner, cell.bank, cell.slot}].push_back(&cell);
    }

    void run() {
        prepare();
        checkCommands();
        tracer_.conduct([&] {
            enter(firstState(), {});
            for (; tracer_.frame < tracer_.frameCount(); ++tracer_.frame) tick();
            return "";
        });
        for (const BankSpec& spec : banks)
            for (int slot = 0; slot < spec.size; ++slot) listSlot(spec.bank(), slot);
    }

private:
    using Block = Executable::Block;

    /// A block's arguments, evaluated once.
    struct Given {
        std::map<std::string, std::vector<Scalar>> numbers;
        std::map<std::string, std::string> words;
        std::vector<std::string> shown;

        std::optional<double> operator()(const std::string& key, size_t index = 0) const {
            const auto found = numbers.find(key);
            return found != numbers.end() && index < found->second.size() ? std::optional(found->second[index].number)
                                                                          : std::nullopt;
        }
    };

    void prepare() {
        for (const SourceFile& file : program_.files)
            for (const Section* section : file.otherSections) readConstants(player_, *section);
        if (const auto& air = program_.inventories[static_cast<size_t>(Resource::Kind::animation)])
            if (const std::optional<SourceId> source = session_.loader.load(air->path))
                readAnimations(player_, session_.sources.text(*source));
        player_.life = tracer_.numberSetting("Life").value_or(triggers_.constant("data.life", 1000));
        player_.power = tracer_.numberSetting("Power").value_or(0);
        for (const BankSpec& spec : banks)
            for (int slot = 0; slot < spec.size; ++slot) presetSlot(spec.bank(), slot);
    }

    void checkCommands() {
        std::set<std::string_view> known = code_.testedCommands;
        for (const SourceFile& file : program_.files)
            for (const Section* section : file.otherSections)
                if (const Entry* name = section->is("Command") ? section->find("name") : nullptr)
                    known.insert(unquoted(name->value));
        for (const RunOptions::Input& input : tracer_.options.inputs)
            if (!known.contains(input.name))
                session_.report(say::idleInput, {}, input.name, "the character has no such command")
                    .suggest(Speller(input.name).offerAll(known));
    }

    double& slotAt(Bank bank, int slot) { return player_.banks[static_cast<size_t>(bank)][static_cast<size_t>(slot)]; }

    std::span<const Cell* const> cellsAt(const State* owner, Bank bank, int slot) const {
        const auto found = cells_.find({owner, bank, slot});
        return found == cells_.end() ? std::span<const Cell* const>() : found->second;
    }

    void presetSlot(Bank bank, int slot) {
        const auto fitted = [&](double value) {
            return (specOf(bank).isFloat ? Scalar::ofFloat(value) : Scalar::ofInt(value));
        };
        double& value = slotAt(bank, slot);
        value = fitted(tracer_.numberSetting(formatted("{}({})", specOf(bank).name, slot)).value_or(0)).number;
        for (const Cell* cell : cellsAt(nullptr, bank, slot))
            if (const std::optional<double> given = tracer_.numberSetting(cell->name))
                value = cell->type->bits == 32
                            ? fitted(*given).number
                            : Scalar{value}.integer() | (fitted(*given).integer() & ((1 << cell->type->bits) - 1))
                                                            << cell->shift;
    }

    /// The flags that keep locals across a state change are kiln's own.
    static bool isInternal(const Cell& cell) { return cell.name.ends_with(')'); }

    void listSlot(Bank bank, int slot) {
        auto& values = session_.result.trace.values;
        for (const Cell* cell : cellsAt(nullptr, bank, slot))
            if (!isInternal(*cell))
                values.emplace_back(cell->name, literalIn(*cell->type, partOf(*cell, slotAt(bank, slot))));
        if (slotAt(bank, slot) != 0 && isNumbered(bank, slot))
            values.emplace_back(formatted("{}({})", specOf(bank).name, slot),
                                Scalar{slotAt(bank, slot), specOf(bank).isFloat}.literal());
    }

    bool isNumbered(Bank bank, int slot) const {
        return program_.cells.empty() || (program_.legacySlots[static_cast<size_t>(bank)] >> slot & 1) != 0;
    }

    void reportStore(Bank bank, int slot, double old) {
        const double value = slotAt(bank, slot);
        const auto report = [&](std::string_view name, std::string literal) {
            tracer_.add(TraceEvent::Kind::set, actor(), triggers_.site, name, {std::move(literal)});
        };
        if (isNumbered(bank, slot))
            return report(formatted("{}({})", specOf(bank).name, slot), Scalar{value, specOf(bank).isFloat}.literal());
        for (const State* owner : {static_cast<const State*>(nullptr), running_})
            for (const Cell* cell : cellsAt(owner, bank, slot))
                if (partOf(*cell, value) != partOf(*cell, old) && !isInternal(*cell))
                    report(cell->name, literalIn(*cell->type, partOf(*cell, value)));
    }

    std::string titleOf(int32_t number) const {
        const auto found = program_.statesByNumber.find(number);
        return found == program_.statesByNumber.end() ? std::to_string(number) : found->second->title();
    }

    std::string actor() const { return "state " + (running_ ? running_->title() : titleOf(player_.state)); }

    int32_t firstState() {
        const std::string& name = tracer_.options.start;
        if (name.empty()) {
            // A file of moves has no standing state, and nothing that would start one of them.
            const bool starts = program_.states.empty() || code_.states.contains(0) || code_.states.contains(-1) ||
                                code_.states.contains(-2);
            return starts ? 0 : *program_.states.front().number;
        }
        if (State* const* named = program_.statesByName.find(name)) return *(*named)->number;
        const std::optional<int64_t> number = parseInteger(name);
        if (!number) session_.reportUnknown("state", {}, Speller(name).offerAll(program_.statesByName)).abandon();
        return static_cast<int32_t>(*number);
    }

    void tick() {
        player_.commands.clear();
        tracer_.step(triggers_.site, 1 + tracer_.options.inputs.size() / 8);
        for (const RunOptions::Input& input : tracer_.options.inputs)
            if (input.frame == tracer_.frame) player_.commands.push_back(input.name);
        for (const int32_t always : {-3, -2, -1}) runState(always);
        for (int changes = 0; runState(player_.state); ++changes)
            if (changes == mostStateChanges)
                session_.fail(say::fault, triggers_.site, tracer_.frame, "the states change in an endless loop");
        ++player_.time;
        ++player_.animationTime;
        move();
    }

    void move() {
        auto& [x, y] = player_.velocity;
        player_.position[0] += x * player_.facing;
        player_.position[1] += y;
        if (player_.physics == "S") x *= triggers_.constant("movement.stand.friction", 0.85);
        if (player_.physics == "C") x *= triggers_.constant("movement.crouch.friction", 0.82);
        if (player_.physics != "A") return;
        y += triggers_.constant("movement.yaccel", 0.44);
        constexpr int32_t landing = 52;
        if (y <= 0 || player_.position[1] < 0 || player_.state == landing) return;
        player_.position[1] = y = 0;
        enter(landing, {});
    }

    void enter(int32_t number, Span span) {
        player_.previousState = std::exchange(player_.state, number);
        player_.time = 0;
        firings_.clear();
        running_ = nullptr;
        const auto found = code_.states.find(number);
        const bool known = found != code_.states.end();
        tracer_.flow(actor(), span || !known ? span : found->second.head.span, "enter",
                     known ? "is entered" : "is entered; it is not in these files, so the player just stands");
        player_.stateType = "S";
        player_.moveType = "I";
        const std::string physics = std::exchange(player_.physics, known ? "N" : "S");
        player_.control = player_.control || !known;
        if (!known) return;
        triggers_.site = found->second.head.span;
        Given given = evaluate(found->second.head);
        given.words["statetype"] = given.words["type"];
        if (given.words["physics"] == "U") player_.physics = physics;
        setTypes(given);
        for (const size_t axis : {0U, 1U})
            player_.velocity[axis] = given("velset", axis).value_or(player_.velocity[axis]);
        player_.power += given("poweradd").value_or(0);
        setAnimationAndControl(given);
    }

    void setTypes(const Given& given) {
        for (const auto& [key, type] : {std::pair("statetype", &player_.stateType),
                                        {"movetype", &player_.moveType},
                                        {"physics", &player_.physics}})
            if (const auto word = given.words.find(key); word != given.words.end() && !isOneOf(word->second, {"", "U"}))
                *type = word->second;
    }

    void play(double animation) {
        player_.animation = Scalar{animation}.integer();
        player_.animationTime = 0;
    }

    void setAnimationAndControl(const Given& given) {
        if (const std::optional<double> animation = given("anim")) play(*animation);
        player_.control = given("ctrl").value_or(player_.control ? 1 : 0) != 0;
    }

    Given evaluate(const Block& block) {
        Given given;
        for (const Executable::Argument& argument : block.arguments) {
            std::vector<std::string> shown;
            const std::string key = lowerCased(argument.key);
            for (const Executable::Part& part : argument.parts) {
                shown.emplace_back(part.text);
                if (part.expression)
                    shown.back() += given.numbers[key].emplace_back(triggers_.evaluate(*part.expression)).literal();
                else
                    given.words.emplace(key, upperCased(part.text.substr(0, 1)));
            }
            tracer_.step(block.span, 10 * (1 + shown.size()));
            given.shown.push_back(formatted("{} = {}", key, join(shown, ",")));
        }
        return given;
    }

    bool isTriggered(const Block& block) {
        const auto holds = [&](const std::vector<const Syntax*>& lines) {
            return std::all_of(lines.begin(), lines.end(),
                               [&](const Syntax* line) { return line && triggers_.evaluate(*line).isTrue(); });
        };
        uint64_t expected = 1;
        for (const auto& [number, lines] : block.conditions) {
            if (number == 0 ? !holds(lines) : number != expected++) return false;
            if (number == 0 || !holds(lines)) continue;
            if (block.persistence == 1) return true;
            const int64_t earlier = firings_[&block]++;
            return block.persistence <= 0 ? earlier == 0 : earlier % block.persistence == 0;
        }
        return false;
    }

    /// Returns whether the state changed.
    bool runState(int32_t number) {
        const auto found = code_.states.find(number);
        if (found == code_.states.end()) return false;
        running_ = found->second.source;
        for (const Block& block : found->second.controllers) {
            tracer_.step(triggers_.site = block.span);
            if (!block.spec || !isTriggered(block) || block.spec->name == "Null") continue;
            const std::string_view name = block.spec->name;
            const Given given = evaluate(block);
            if (setVariables(block, given)) continue;
            const bool changes = (name == "ChangeState" || name == "SelfState") && given("value");
            const bool simulated = changes || affectPlayer(name, given);
            tracer_.add(simulated ? TraceEvent::Kind::call : TraceEvent::Kind::recorded, actor(), block.span, name,
                        given.shown);
            if (!changes) continue;
            setAnimationAndControl(given);
            enter(Scalar{*given("value")}.integer(), {});
            return true;
        }
        return false;
    }

    bool setVariables(const Block& block, const Given& given) {
        const std::string_view name = block.spec->name;
        const auto store = [&](Bank bank, Scalar index, Scalar value) {
            if (name == "VarAdd")
                value.number = bank == Bank::var || bank == Bank::sysvar
                                   ? applyInt32('+', value.integer(), triggers_.load(bank, index).integer())
                                   : value.number + triggers_.load(bank, index).number;
            if (triggers_.store(bank, index, value).bottom)
                tracer_.flow(actor(), block.span, "bottom", "sets no variable: the index or the value is invalid");
        };
        if (name == "VarRangeSet") {
            const Bank bank = given("fvalue") ? Bank::fvar : Bank::var;
            for (int slot = 0; slot < specOf(bank).size; ++slot)
                if (slot >= given("first").value_or(0) && slot <= given("last").value_or(slot))
                    store(bank, Scalar::ofInt(slot), {given("fvalue").value_or(given("value").value_or(0))});
        } else if (name == "VarRandom") {
            const double least = given("range", 1) ? *given("range") : 0;
            const double most = given("range", 1).value_or(given("range").value_or(1000));
            store(Bank::var, {given("v").value_or(-1)}, {least + std::floor((most - least + 1) * tracer_.random())});
        } else if (name == "VarSet" || name == "VarAdd") {
            const BankSpec* bank =
                block.target && block.target->operands.size() == 1 ? findBank(block.target->text) : nullptr;
            const Scalar value = given("value") ? given.numbers.at("value")[0] : Scalar{0, false, true};
            if (bank)
                store(bank->bank(), triggers_.evaluate((*block.target)[0]), value);
            else
                store(given("fv") ? Bank::fvar : Bank::var, {given("fv").value_or(given("v").value_or(-1))}, value);
        } else {
            return false;
        }
        return true;
    }

    /// False for a controller that is only recorded.
    bool affectPlayer(std::string_view name, const Given& given) {
        const double value = given("value").value_or(0);
        const auto changed = [&](double old, double by) {
            return name.ends_with("Set") ? by : name.ends_with("Mul") ? old * by : old + by;
        };
        if (isOneOf(name, {"VelSet", "VelAdd", "VelMul", "PosSet", "PosAdd"})) {
            std::array<double, 2>& vector = name[0] == 'V' ? player_.velocity : player_.position;
            if (const auto x = given("x")) vector[0] = changed(vector[0], *x * (name == "PosAdd" ? player_.facing : 1));
            if (const auto y = given("y")) vector[1] = changed(vector[1], *y);
        } else if (name == "LifeSet" || name == "LifeAdd") {
            player_.life = std::fmax(std::fmin(changed(player_.life, value), triggers_.constant("data.life", 1000)), 0);
        } else if (name == "PowerSet" || name == "PowerAdd") {
            player_.power =
                std::fmax(std::fmin(changed(player_.power, value), triggers_.constant("data.power", 3000)), 0);
        } else if (name == "CtrlSet") {
            player_.control = value != 0;
        } else if (name == "ChangeAnim") {
            play(value);
        } else if (name == "StateTypeSet") {
            setTypes(given);
        } else if (name == "Gravity") {
            player_.velocity[1] += triggers_.constant("movement.yaccel", 0.44);
        } else if (name == "Turn") {
            player_.facing = -player_.facing;
        } else {
            return false;
        }
        return true;
    }

    Program& program_;
    Session& session_;
    Executable code_;
    Tracer tracer_;
    Player player_;
    Triggers triggers_;
    std::map<std::tuple<const State*, Bank, int>, std::vector<const Cell*>> cells_;
    /// How often each controller's triggers have held since the state was entered.
    std::map<const Block*, int64_t> firings_;
    const State* running_ = nullptr;
};

} // namespace

void runStates(Program& program, std::string cns) { Machine(program, std::move(cns)).run(); }

} // namespace kiln::mtl
