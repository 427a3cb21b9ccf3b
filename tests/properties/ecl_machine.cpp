#include "ecl_machine.h"

#include "lang/mecl/games/games.h"
#include "support/format.h"

#include <map>
#include <stdexcept>

namespace kiln::test {
namespace {

using namespace mecl;

const Signature& formOf(const Instruction& instruction) {
    const std::span<const Signature> forms = defaultGame().instructions(instruction.opcode);
    if (forms.empty()) throw std::runtime_error(formatted("unexpected opcode {}", instruction.opcode));
    return forms[0];
}

class Machine {
public:
    Machine(const std::string& bytes, int difficulty) : file_(readEclFile(bytes)), difficulty_(difficulty) {
        for (EclSub& sub : file_.subs)
            for (Instruction& each : sub.code) each.meaning = formOf(each).meaning;
    }

    std::vector<std::string> calls;

    void run(std::string_view name, const std::vector<Number>& arguments) {
        const auto sub =
            std::find_if(file_.subs.begin(), file_.subs.end(), [&](const EclSub& each) { return each.name == name; });
        if (sub == file_.subs.end()) throw std::runtime_error("no sub " + std::string(name));
        Frame frame;
        for (size_t index = 0; index < arguments.size(); ++index)
            frame.locals[static_cast<int>(4 * index)] = arguments[index].bits;
        for (size_t at = 0; sub->code.at(at).meaning != op::leave; ++at) {
            const Instruction& instruction = sub->code[at];
            if (++steps_ > 1'000'000) throw std::runtime_error("the program does not end");
            if (!(instruction.difficulties >> difficulty_ & 1)) continue;
            if (!op::isJump(instruction.meaning))
                step(frame, instruction);
            else if (instruction.meaning == op::jump ||
                     (frame.pop().asInt() != 0) == (instruction.meaning == op::jumpIfNotZero))
                at = sub->jumpTarget(at).value() - 1;
        }
        if (!frame.stack.empty()) throw std::runtime_error("the stack is not balanced");
    }

private:
    struct Frame {
        int size = 0;
        std::map<int, uint32_t> locals;
        std::vector<Number> stack;

        Number pop() {
            const Number top = stack.at(stack.size() - 1);
            stack.pop_back();
            return top;
        }
        Number read(const Parameter& parameter) const {
            const bool isFloat = parameter.kind == 'f';
            if (parameter.isOnStack())
                return stack.at(stack.size() - static_cast<size_t>(-parameter.value.asInt())).as(isFloat);
            return parameter.isReference ? Number{isFloat, locals.at(parameter.value.asInt())} : parameter.value;
        }
        void write(const Parameter& parameter, Number value) {
            if (!parameter.isLocal() || parameter.value.asInt() >= size) throw std::runtime_error("outside the frame");
            locals[parameter.value.asInt()] = value.as(parameter.kind == 'f').bits;
        }
    };

    void step(Frame& frame, const Instruction& instruction) {
        if (const Operation* operation = operationOf(instruction.meaning)) {
            const Number right = operation->operands.size() == 2 ? frame.pop() : Number{};
            const bool isFloat = operation->operands[0] == 'f';
            const auto result = compute(*operation, frame.pop().as(isFloat), right.as(isFloat));
            if (!result) throw std::runtime_error("division by zero");
            return frame.stack.push_back(*result);
        }
        ParameterReader reader;
        const auto read = reader.read(instruction, formOf(instruction).parameters);
        if (!read) throw std::runtime_error(formatted("opcode {} has the wrong parameters", instruction.opcode));
        const std::span<const Parameter> parameters = *read;
        std::optional<Number> pushed;
        switch (instruction.meaning) {
        case op::frame: frame.size = parameters[0].value.asInt(); break;
        case op::pushInt:
        case op::pushFloat: pushed = frame.read(parameters[0]); break;
        case op::popInt:
        case op::popFloat: frame.write(parameters[0], frame.pop()); break;
        case op::decrement:
            pushed = frame.read(parameters[0]);
            frame.write(parameters[0], Number::of(pushed->asInt() - 1));
            break;
        case op::call: {
            std::vector<Number> arguments;
            for (const Parameter& parameter : parameters.subspan(1))
                arguments.push_back(frame.read(parameter).as(parameter.wanted == 'f'));
            run(parameters[0].text, arguments);
            break;
        }
        case op::setFlags: calls.push_back(formatted("option {}", frame.read(parameters[0]).asInt())); break;
        case op::cancelAround:
            calls.push_back(formatted("et_clear {}", frame.read(parameters[0]).asFloat() + 0.0F));
            break;
        case op::setByDifficulty:
        case op::setFloatByDifficulty:
            frame.write(parameters[0], frame.read(parameters[1 + static_cast<size_t>(difficulty_)]));
            break;
        default: throw std::runtime_error(formatted("unexpected opcode {}", instruction.opcode));
        }
        for (size_t bytes = 0; bytes < instruction.popBytes; bytes += stackEntrySize) frame.pop();
        if (pushed) frame.stack.push_back(*pushed);
    }

    EclFile file_;
    int difficulty_;
    int steps_ = 0;
};

} // namespace

std::vector<std::string> runEcl(const std::string& bytes, int difficulty) {
    Machine machine(bytes, difficulty);
    try {
        machine.run("main", {});
    } catch (const std::exception& fault) {
        machine.calls.emplace_back(fault.what());
    }
    return machine.calls;
}

} // namespace kiln::test
