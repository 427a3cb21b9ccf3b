#pragma once

#include "lang/mtl/engine/setup/numbers.h"
#include "lang/mtl/spec/variables.h"

namespace kiln::mtl::engine {

/// An entity's numbered variables. Ikemen allows any index that is not negative.
class Variables {
public:
    /// A variable beyond those that MUGEN has. Only those that are not 0 are kept.
    struct Extra {
        int32_t bank;
        int32_t slot;
        Scalar value;
    };

    static bool isInMugen(Bank bank, int32_t slot) { return slot >= 0 && slot < specOf(bank).size; }

    /// The slot must be one that MUGEN has.
    Scalar usual(Bank bank, int32_t slot) const {
        return specOf(bank).isFloat ? Scalar(floats_[placeOf(bank, slot)]) : Scalar(integers_[placeOf(bank, slot)]);
    }
    Scalar operator()(Bank bank, int32_t slot) const {
        return isInMugen(bank, slot) ? usual(bank, slot) : extra(bank, slot);
    }
    /// Converts the value to the bank's type.
    void set(Bank bank, int32_t slot, Scalar value);
    /// Sets the variables from `first` to `last` to 0.
    void clear(Bank bank, int32_t first, int32_t last);

    /// They are sorted by bank and slot.
    std::span<const Extra> extras() const { return extras_; }

    auto fields() const { return std::tie(integers_, floats_, extras_); }

private:
    /// The system's variables follow the others of their type.
    static size_t placeOf(Bank bank, int32_t slot) {
        const Bank first = bankFor(false, specOf(bank).isFloat);
        return static_cast<size_t>(bank == first ? slot : specOf(first).size + slot);
    }
    Scalar extra(Bank bank, int32_t slot) const;
    std::vector<Extra>::const_iterator findExtra(Bank bank, int64_t slot) const;

    std::array<int32_t, specOf(Bank::var).size + specOf(Bank::sysvar).size> integers_{};
    std::array<float, specOf(Bank::fvar).size + specOf(Bank::sysfvar).size> floats_{};
    std::vector<Extra> extras_;
};

} // namespace kiln::mtl::engine
