#pragma once

#include "lang/tpt2/structure/lowering.h"

namespace kiln::tpt2 {

/// A script's actions, with each routine inlined or shared, whichever is shorter.
class Packer {
public:
    Packer(Session& session, Script& script, const Structure& structure, const Calls& calls);

    /// The labels have the values for the last of these two that was called.
    std::vector<Line> plain() { return lowered().actions; }
    std::vector<Line> optimised();

private:
    Lowered lowered() { return lower(session_, script_, structure_, calls_, shared_); }
    template <class Count> void inlineWhereShorter(const Count& countActions);

    Session& session_;
    Script& script_;
    const Structure& structure_;
    const Calls& calls_;
    std::vector<bool> shared_;
};

} // namespace kiln::tpt2
