#pragma once

#include "lang/mtl/sema/program.h"

namespace kiln::mtl {

/// Compiled CNS, parsed once for running. What the engine could not read is left out, as the engine leaves it.
class Executable {
public:
    /// An expression, or else a keyword or a string as it is written.
    struct Part {
        const Syntax* expression = nullptr;
        std::string_view text = {};
    };
    struct Argument {
        std::string_view key;
        std::vector<Part> parts;
    };
    /// A controller, or a Statedef's own settings.
    struct Block {
        /// Null if it is unknown.
        const ControllerSpec* spec = nullptr;
        /// By number; `triggerall` is 0. Null stands for a line that cannot be read.
        std::map<uint64_t, std::vector<const Syntax*>> conditions;
        std::vector<Argument> arguments;
        /// Of `var(n) = value`, whose value is the argument `value`.
        const Syntax* target = nullptr;
        int64_t persistence = 1;
        Span span;
    };
    struct Routine {
        const State* source = nullptr;
        Block head;
        std::vector<Block> controllers;
    };

    Executable(Program& program, std::string cns);

    std::map<int32_t, Routine> states;
    /// The names that `command = "name"` asks about.
    std::set<std::string_view> testedCommands;

private:
    Block readBlock(const Section& section, const ControllerSpec* spec, Span span);
    std::vector<Part> readParts(const Entry& entry, std::string_view kinds);
    void noteCommands(const Syntax& expression);
    const Syntax* readExpression(std::string_view text, Span span);

    Session& session_;
    Arena arena_;
};

} // namespace kiln::mtl
