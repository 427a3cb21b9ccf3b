#include "cns_engine.h"

#include <algorithm>
#include <array>
#include <map>
#include <sstream>
#include <stdexcept>

namespace kiln::test {
namespace {

using Controller = std::vector<std::pair<std::string, std::string>>;

struct Player {
    std::array<int32_t, 60> vars{};
    int time = 0;
};

/// Evaluates while it reads. What `cond` skips is read with `live_` off.
class Expression {
public:
    Expression(Player& player, std::string text) : player_(player), text_(std::move(text)) { std::erase(text_, ' '); }

    int32_t value() {
        const int32_t result = binary(0);
        if (at_ != text_.size()) throw std::runtime_error("cannot read " + text_);
        return result;
    }

private:
    bool accept(std::string_view word) {
        const bool found = std::string_view(text_).substr(at_).starts_with(word);
        at_ += found ? word.size() : 0;
        return found;
    }

    int32_t upTo(std::string_view end) {
        const int32_t result = binary(0);
        if (!accept(end)) throw std::runtime_error("cannot read " + text_);
        return result;
    }

    static int64_t applied(std::string_view op, int64_t a, int64_t b) {
        const std::map<std::string_view, int64_t> results{
            {"||", a || b}, {"^^", !a != !b}, {"&&", a && b}, {"|", a | b},         {"^", a ^ b},        {"&", a & b},
            {"=", a == b},  {"!=", a != b},   {"<", a < b},   {"<=", a <= b},       {">", a > b},        {">=", a >= b},
            {"+", a + b},   {"-", a - b},     {"*", a * b},   {"/", b ? a / b : 0}, {"%", b ? a % b : 0}};
        return results.at(op);
    }

    int32_t binary(int loosest) {
        static constexpr std::array<std::pair<std::string_view, int>, 17> levels{{{"||", 0},
                                                                                  {"^^", 1},
                                                                                  {"&&", 2},
                                                                                  {"|", 3},
                                                                                  {"^", 4},
                                                                                  {"&", 5},
                                                                                  {"=", 7},
                                                                                  {"!=", 7},
                                                                                  {"<=", 8},
                                                                                  {">=", 8},
                                                                                  {"<", 8},
                                                                                  {">", 8},
                                                                                  {"+", 9},
                                                                                  {"-", 9},
                                                                                  {"*", 10},
                                                                                  {"/", 10},
                                                                                  {"%", 10}}};
        int32_t left = operand();
        while (true) {
            const auto* next = std::find_if(levels.begin(), levels.end(), [&](const auto& each) {
                return std::string_view(text_).substr(at_).starts_with(each.first);
            });
            if (next == levels.end() || next->second < loosest) return left;
            accept(next->first);
            left = static_cast<int32_t>(applied(next->first, left, binary(next->second + 1)));
        }
    }

    int32_t choice(bool skips) {
        const bool wasLive = live_;
        const bool condition = upTo(",") != 0;
        live_ = wasLive && (condition || !skips);
        const int32_t yes = upTo(",");
        live_ = wasLive && (!condition || !skips);
        const int32_t no = upTo(")");
        live_ = wasLive;
        return condition ? yes : no;
    }

    int32_t operand() {
        if (accept("(")) return upTo(")");
        if (accept("!")) return operand() == 0;
        if (accept("~")) return ~operand();
        if (accept("-")) return static_cast<int32_t>(-int64_t{operand()});
        if (accept("Time")) return player_.time;
        if (accept("cond(")) return choice(true);
        if (accept("ifelse(")) return choice(false);
        if (accept("var(")) {
            int32_t& variable = player_.vars.at(static_cast<size_t>(upTo(")")));
            if (!accept(":=")) return variable;
            const int32_t assigned = binary(7);
            return live_ ? variable = assigned : assigned;
        }
        size_t size = 0;
        const int32_t number = std::stoi(text_.substr(at_), &size);
        at_ += size;
        return number;
    }

    Player& player_;
    std::string text_;
    size_t at_ = 0;
    bool live_ = true;
};

std::map<int, std::vector<Controller>> readStates(const std::string& text) {
    std::map<int, std::vector<Controller>> states;
    std::vector<Controller>* state = &states[0];
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        line = line.substr(0, line.find(';'));
        if (line.starts_with("[Statedef "))
            state = &states[std::stoi(line.substr(10))];
        else if (line.starts_with("[State "))
            state->emplace_back();
        else if (const size_t equals = line.find(" = "); equals != std::string::npos)
            state->at(state->size() - 1).emplace_back(line.substr(0, equals), line.substr(equals + 3));
    }
    return states;
}

bool fires(const Controller& controller, Player& player) {
    const auto holds = [&](const std::string& key) {
        return std::all_of(controller.begin(), controller.end(), [&](const auto& line) {
            return line.first != key || Expression(player, line.second).value() != 0;
        });
    };
    if (!holds("triggerall")) return false;
    for (std::string key = "trigger1";
         std::ranges::any_of(controller, [&](const auto& line) { return line.first == key; }); ++key.back())
        if (holds(key)) return true;
    return false;
}

} // namespace

std::vector<int32_t> runCns(const std::string& text, int ticks) {
    const auto states = readStates(text);
    std::vector<int32_t> reports;
    Player player;
    const std::vector<Controller>* state = &states.at(0);
    for (; ticks > 0; --ticks, ++player.time) {
        for (size_t index = 0; index < state->size();) {
            const Controller& controller = (*state)[index++];
            const std::string& type = controller.front().second;
            if (!fires(controller, player) || type == "Null") continue;
            const int32_t value = Expression(player, controller.back().second).value();
            if (type == "LifeSet") {
                reports.push_back(value);
            } else if (type == "VarSet") {
                player.vars.at(std::stoul(controller.back().first.substr(4))) = value;
            } else {
                state = &states.at(value);
                index = 0;
                player.time = 0;
            }
        }
    }
    return reports;
}

} // namespace kiln::test
