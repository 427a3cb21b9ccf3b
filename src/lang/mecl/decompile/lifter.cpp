#include "lang/mecl/decompile/lifter.h"

#include "lang/mecl/format/opcodes.h"

#include <cmath>

namespace kiln::mecl {
namespace {

/// Difficulty colons cannot stand in an operand.
std::string operandText(const Phrase& phrase, int level) {
    return phrase.level == choiceLevel ? "__pick(" + phrase.text + ")" : phrase.within(level);
}

Phrase converted(Phrase phrase, char type) {
    if (phrase.type == type) return phrase;
    return {(type == 'i' ? "(int)" : "(float)") + operandText(phrase, unaryLevel),
            type,
            unaryLevel,
            phrase.ordered,
            phrase.depth + 1,
            phrase.constant};
}

/// Keeps pushed values as text for as long as nothing else happens in between, and falls back to `push()` when it does.
class Lifter {
public:
    Lifter(const Tables& tables, const Callables& callables, const EclSub& sub, std::span<const Slot> slots)
        : tables_(tables), callables_(callables), sub_(sub), slots_(slots), isTarget_(sub.code.size()) {}

    std::vector<FlatStatement> lift() {
        const std::vector<Instruction>& code = sub_.code;
        for (size_t index = 0; index < code.size(); ++index)
            if (op::isJump(code[index].opcode)) isTarget_[sub_.jumpTarget(index)] = true;
        std::vector<size_t> statementAt(code.size());
        for (size_t index = 0; index < code.size(); ++index) {
            const Instruction& instruction = code[index];
            const std::optional<Phrase> choice = choiceAt(index);
            const uint8_t mask = choice ? allDifficulties : instruction.difficulties;
            if (isTarget_[index] || instruction.time != time_ || mask != difficulties_) flush();
            time_ = instruction.time;
            difficulties_ = mask;
            statementAt[index] = out_.size();
            if (choice) {
                stack_.push_back(*choice);
                index += 3;
            } else if (op::isJump(instruction.opcode)) {
                jump(instruction, sub_.jumpTarget(index));
            } else if ((index > 0 || instruction.opcode != op::frame) && !compute(instruction) &&
                       !perform(instruction)) {
                raw(instruction);
            }
        }
        flush();
        for (FlatStatement& statement : out_)
            if (statement.target) statement.target = statementAt[*statement.target];
        return std::move(out_);
    }

private:
    void flush() {
        for (const Phrase& phrase : std::exchange(stack_, {}))
            out_.push_back({time_, difficulties_, "push(" + phrase.text + ");"});
    }

    void statement(std::string text) {
        flush();
        out_.push_back({time_, difficulties_, std::move(text)});
    }

    void raw(const Instruction& instruction) {

        std::string text = formatted("__rawins {{ {{{} 255 {} {} {},", instruction.opcode, instruction.popBytes,
                                     instruction.count, instruction.references);
        for (const char c : instruction.data) text += formatted(" {}", c & 0xFF);
        statement(text + "}; }");
    }

    void jump(const Instruction& instruction, size_t target) {
        std::optional<Phrase> condition;
        if (instruction.opcode != op::jump) {
            condition = stack_.empty() ? Phrase{"__pop()"} : converted(stack_.back(), 'i');
            if (condition->level == choiceLevel) condition = Phrase{operandText(*condition, 0)};
            if (!stack_.empty()) stack_.pop_back();
        }
        statement("");
        out_.back() = {time_,
                       difficulties_,
                       "",
                       target,
                       loadLittle<int32_t>(instruction.data, 4),
                       condition,
                       instruction.opcode == op::jumpIfNotZero};
    }

    /// A constant or a variable. As `place`, only a variable of the parameter's own type.
    std::optional<Phrase> direct(const Parameter& parameter, bool place = false) const {
        if (parameter.isString()) return Phrase{stringText(parameter.text), 's'};
        if (!parameter.isReference) {
            const std::string text = numberText(parameter.value);
            return place
                       ? std::nullopt
                       : std::optional(Phrase{text, parameter.kind, text[0] == '-' ? unaryLevel : 13, false, 1, true});
        }
        const int32_t number = parameter.value.asInt();
        if (Number::of(number).as(parameter.value.isFloat).bits != parameter.value.bits) return std::nullopt;
        if (number >= 0) {
            if (number % 4 != 0 || static_cast<size_t>(number / 4) >= slots_.size()) return std::nullopt;
            const Slot& slot = slots_[static_cast<size_t>(number / 4)];
            return Phrase{slot.type == parameter.kind
                              ? slot.name
                              : formatted("__{}({})", nameOf(static_cast<Type>(parameter.kind)), slot.name),
                          parameter.kind};
        }
        const NamedValue* variable = tables_.variable(number);
        if (!variable) return std::nullopt;
        const Phrase phrase{std::string(variable->name), variable->kind == NamedValue::Kind::intVariable ? 'i' : 'f',
                            13, variable->isRandom()};
        return place && phrase.type != parameter.kind ? std::nullopt : std::optional(converted(phrase, parameter.kind));
    }

    /// Takes the parameters' stack entries. Nothing, with the stack as it was, unless source text can say the same.
    std::optional<std::vector<Phrase>> arguments(const Instruction& instruction,
                                                 std::span<const Parameter> parameters) {
        const auto count = static_cast<size_t>(std::count_if(parameters.begin(), parameters.end(),
                                                             [](const Parameter& each) { return each.isOnStack(); }));
        if (count > stack_.size() || instruction.popBytes != count * stackEntrySize) return std::nullopt;
        std::vector<Phrase> phrases;
        std::vector<bool> used(count);
        size_t latest = 0;
        for (const Parameter& parameter : parameters) {
            const bool isOutput = op::setsParameter(instruction.opcode, phrases.size());
            // When it was computed: stack entries from the deepest, then the variables.
            size_t moment = count + phrases.size();
            std::optional<Phrase> phrase = parameter.isOnStack() ? std::nullopt : direct(parameter, isOutput);
            if (const auto depth = static_cast<size_t>(-int64_t{parameter.value.asInt()});
                parameter.isOnStack() && depth <= count && !used[count - depth] && !isOutput) {
                used[moment = count - depth] = true;
                phrase = converted(stack_[stack_.size() - depth], parameter.kind);
            }
            if (!phrase || (phrase->ordered && std::exchange(latest, moment) > moment)) return std::nullopt;
            if (phrase->text.find("--") != std::string::npos && phrase->ordered && parameters.size() > 1)
                return std::nullopt;
            phrases.push_back(parameter.wanted != 0 ? converted(*phrase, parameter.wanted) : *phrase);
        }
        stack_.resize(stack_.size() - count);
        return phrases;
    }

    /// Four pushes in a row, one for each difficulty.
    std::optional<Phrase> choiceAt(size_t index) const {
        if (index + 4 > sub_.code.size()) return std::nullopt;
        const Instruction& first = sub_.code[index];
        if (first.opcode != op::pushInt && first.opcode != op::pushFloat) return std::nullopt;
        Phrase choice{"", first.opcode == op::pushInt ? 'i' : 'f', choiceLevel};
        for (size_t level = 0; level < 4; ++level) {
            const Instruction& push = sub_.code[index + level];
            if (push.difficulties != (0xF0 | 1 << level) || push.opcode != first.opcode || push.time != first.time ||
                push.popBytes != 0 || (level > 0 && isTarget_[index + level]))
                return std::nullopt;
            const auto parameters = readParameters(push, {&choice.type, 1});
            const auto value = parameters ? direct(parameters->front()) : std::nullopt;
            if (!value) return std::nullopt;
            choice.text += (level > 0 ? " : " : "") + value->text;
            choice.ordered = choice.ordered || value->ordered;
        }
        return choice;
    }

    bool compute(const Instruction& instruction) {
        constexpr size_t deepest = 100;
        const Operation* operation = operationOf(instruction.opcode);
        if (!operation || stack_.size() < operation->operands.size() || !instruction.data.empty() ||
            instruction.popBytes != 0)
            return false;
        const size_t arity = operation->operands.size();
        const Phrase left = converted(stack_[stack_.size() - arity], operation->operands[0]);
        const Phrase right = converted(stack_.back(), operation->operands.back());
        // The compiler refuses a divisor that folds to zero.
        const bool divides = instruction.opcode == op::divide || instruction.opcode == op::remainder;
        const bool mayFoldToZero = right.text == "0" || (right.depth > 1 && right.constant);
        if (std::max(left.depth, right.depth) > deepest || (divides && mayFoldToZero)) return false;

        Phrase result{"",
                      operation->result,
                      13,
                      left.ordered || right.ordered,
                      std::max(left.depth, right.depth) + 1,
                      left.constant && right.constant};
        if (operation->level != notInfix) {
            result.level = operation->level;
            result.leftSize = left.text.size();
            result.text = formatted("{} {} {}", operandText(left, result.level), operation->name,
                                    operandText(right, result.level + 1));
        } else if (isName(operation->name)) {
            result.text = formatted("{}({})", operation->name, arity == 1 ? left.text : left.text + ", " + right.text);
        } else if (operation->name == "!.") {
            result.level = operationOf(op::equal)->level;
            result.text = operandText(left, result.level) + " == 0.0";
        } else {
            result.level = unaryLevel;
            result.text = std::string(operation->name) + operandText(left, unaryLevel + 1);
        }
        stack_.resize(stack_.size() - arity);
        stack_.push_back(std::move(result));
        return true;
    }

    void assign(const Phrase& place, const Phrase& value) {
        // `x = x + y` reads better as `x += y`.
        const std::string_view rest =
            std::string_view(value.text).substr(std::min(place.text.size(), value.text.size()));
        const bool compound = value.text.starts_with(place.text + ' ') && value.leftSize == place.text.size() &&
                              isOneOf(charAt(rest, 1), "+-*/%&|^");
        statement(compound ? formatted("{} {}={};", place.text, rest[1], rest.substr(2))
                           : formatted("{} = {};", place.text, value.text));
    }

    /// Pushes, pops and pointers.
    bool move(const Instruction& instruction, std::span<const Parameter> parameters) {
        const uint16_t opcode = instruction.opcode;
        const bool pops = opcode == op::popInt || opcode == op::popFloat;
        const bool loads = opcode == op::load || opcode == op::load + 1;
        const bool stores = opcode == op::store || opcode == op::store + 1;
        const bool pushes = opcode == op::pushInt || opcode == op::pushFloat;
        if (parameters.size() != 1 ||
            (!pops && !loads && !stores && !pushes && opcode != op::decrement && opcode != op::addressOf))
            return false;
        if ((pops || stores) && (stack_.empty() || parameters[0].isOnStack() || (stores && stack_.back().ordered)))
            return false;
        const auto phrases = arguments(instruction, parameters);
        if (!phrases) return false;
        const Phrase& only = phrases->front();
        const char type = opcode % 2 == 0 ? 'i' : 'f';
        if (pops || stores) {
            const Phrase value = converted(stack_.back(), pops ? only.type : type);
            stack_.pop_back();
            assign(pops ? only : Phrase{"*" + operandText(only, 13)}, value);
        } else if (loads) {
            stack_.push_back({formatted("({})*{}", nameOf(static_cast<Type>(type)), operandText(only, 13)), type,
                              unaryLevel, only.ordered, only.depth + 2});
        } else {
            stack_.push_back(pushes                    ? only
                             : opcode == op::decrement ? Phrase{only.text + "--", 'i', 1, true}
                                                       : Phrase{"&" + only.text, 'i', unaryLevel});
        }
        return true;
    }

    /// The mode's name, after dropping its flag and unused places from the arguments. Empty if no mode fits.
    static std::string_view asMode(uint16_t opcode, std::vector<Phrase>& phrases) {
        const size_t leading = op::layoutOfMode(opcode).leading;
        const size_t places = (phrases.size() - leading - 1) / 2;
        for (const Signature& mode : builtInModes()) {
            if (std::to_string(mode.number) != phrases[leading].text || mode.parameters == "?") continue;
            const auto ints = static_cast<size_t>(std::count(mode.parameters.begin(), mode.parameters.end(), 'i'));
            const size_t floats = mode.parameters.size() - ints;
            std::vector<Phrase> kept(phrases.begin(), phrases.begin() + static_cast<ptrdiff_t>(leading));
            bool fits = (std::max(ints, floats) > 2) == (places == 4);
            for (size_t index = 0; index < 2 * places; ++index) {
                const Phrase& phrase = phrases[leading + 1 + index];
                if (index < places ? index < ints : index - places < floats)
                    kept.push_back(phrase);
                else
                    fits = fits && phrase.text == numberText(Number::of(unusedModeArgument).as(index >= places));
            }
            if (!fits) continue;
            phrases = std::move(kept);
            return mode.name;
        }
        return "";
    }

    /// The call of a sub by its name, after dropping the name from the arguments. Empty if its parameters differ.
    std::string asSubCall(uint16_t opcode, std::string_view name, std::vector<Phrase>& phrases) const {
        const auto callable = callables_.find(name);
        std::string types;
        for (const Phrase& phrase : std::span(phrases).subspan(1)) types += phrase.type;
        if (callable == callables_.end()) return "";
        std::string wanted;
        for (const char type : callable->second.types) wanted += type == 'p' ? "ff" : std::string(1, type);
        if (wanted != types) return "";
        phrases.erase(phrases.begin());
        for (size_t index = 0; index < callable->second.types.size(); ++index) {
            if (callable->second.types[index] != 'p') continue;
            phrases[index].text = formatted("{{{}, {}}}", phrases[index].text, phrases[index + 1].text);
            phrases.erase(phrases.begin() + static_cast<ptrdiff_t>(index) + 1);
        }
        return (opcode == op::thread ? "thread " : "") + callable->second.name;
    }

    bool perform(const Instruction& instruction) {
        const uint16_t opcode = instruction.opcode;
        const Signature* signature = nullptr;
        const auto parameters = parametersOf(tables_, instruction, &signature);
        if (!parameters) return false;
        if (move(instruction, *parameters)) return true;
        // What these take from the stack lies under their arguments.
        if (operationOf(opcode) || opcode == op::popInt || opcode == op::popFloat || opcode >= op::firstOfMua) flush();
        auto phrases = arguments(instruction, *parameters);
        if (!phrases) return false;

        std::string name;
        if (opcode == op::call || opcode == op::thread) name = asSubCall(opcode, parameters->front().text, *phrases);
        if (op::isMode(opcode)) name = asMode(opcode, *phrases);
        if (name.empty()) {
            // A name may belong to several opcodes with the same parameters, or to a mode.
            const std::span<const Signature> rivals = tables_.instructions(signature->name);
            const bool clear = tables_.modes(signature->name).empty() && !signature->name.empty() &&
                               std::none_of(rivals.begin(), rivals.end(), [&](const Signature& rival) {
                                   return rival.number != opcode && rival.parameters == signature->parameters;
                               });
            name = clear ? std::string(signature->name) : formatted("ins_{}", opcode);
        }
        std::vector<std::string_view> texts;
        bool simple = true;
        for (const Phrase& phrase : *phrases) {
            texts.push_back(phrase.text);
            simple = simple && phrase.level >= unaryLevel && !phrase.ordered;
        }
        if ((opcode == op::setByDifficulty || opcode == op::setByDifficulty + 1) && simple && instruction.popBytes == 0)
            statement(formatted("{} = {};", texts[0], join(std::span(texts).subspan(1), " : ")));
        else
            statement(formatted("{}({});", name, join(texts, ", ")));
        return true;
    }

    const Tables& tables_;
    const Callables& callables_;
    const EclSub& sub_;
    std::span<const Slot> slots_;
    std::vector<bool> isTarget_;
    std::vector<Phrase> stack_;
    std::vector<FlatStatement> out_;
    int32_t time_ = 0;
    uint8_t difficulties_ = allDifficulties;
};

} // namespace

std::vector<FlatStatement> liftSub(const Tables& tables, const Callables& callables, const EclSub& sub,
                                   std::span<const Slot> slots) {
    return Lifter(tables, callables, sub, slots).lift();
}

} // namespace kiln::mecl
