#pragma once

#include "lang/mecl/sim/vm/arguments.h"
#include "lang/mecl/sim/vm/executable.h"

namespace kiln::mecl {

/// The game as one enemy's threads see it. The interpreter knows nothing else of the field.
class Host {
public:
    virtual ~Host() = default;

    /// The trace shows this name.
    virtual const std::string& name() const = 0;
    virtual Number read(const NamedValue& variable) = 0;
    virtual void write(const NamedValue& variable, Number value) = 0;
    /// Carries out one of the game's instructions, and puts results into the arguments that it sets. False if it is
    /// only recorded.
    virtual bool perform(const LoadedInstruction& instruction, Arguments args) = 0;
    virtual bool hasAnyBoss() const = 0;
    /// In a bare run the game's instructions are only recorded, so none counts as skipped.
    virtual bool isBare() const = 0;
};

} // namespace kiln::mecl
