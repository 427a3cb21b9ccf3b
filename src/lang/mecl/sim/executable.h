#pragma once

#include "lang/mecl/codegen/compiler.h"

namespace kiln::mecl {

/// An `.ecl` file, decoded once for running.
class Executable {
public:
    struct Routine;

    struct Action {
        Instruction instruction;
        /// Absent if the data fit none of the opcode's signatures.
        std::optional<std::vector<Parameter>> parameters;
        /// Empty if it goes by its number.
        std::string_view name = {};
        /// It works on the second of an enemy's two movements.
        bool isRelative = false;
        const Operation* operation = nullptr;
        /// Of a jump, unless it leads to no instruction.
        std::optional<size_t> target = {};
        /// The sub that the first parameter names, if it is in this file.
        const Routine* callee = nullptr;
        Span span;
    };

    struct Routine {
        /// Without its decoration.
        std::string name;
        /// A `Type` for each parameter, where the name tells.
        std::string types;
        std::vector<Action> actions;
        std::map<int32_t, std::string> locals;
    };

    /// Takes a source, which it compiles, or a compiled file. Abandons after an error.
    Executable(Session& session, const std::string& path, bool compiled);
    Executable(const Executable&) = delete;
    Executable& operator=(const Executable&) = delete;

    Tables tables;

    /// By its name in the file or in the source. With no name: `main`, or else the only sub.
    const Routine& entry(Session& session, const std::string& name) const;
    std::vector<std::string> names() const;

private:
    void decode(const EclSub& sub, const SubOrigins& origins);

    ParameterReader reader_;
    std::string bytes_;
    Span file_;
    std::map<std::string_view, Routine> routines_;
};

} // namespace kiln::mecl
