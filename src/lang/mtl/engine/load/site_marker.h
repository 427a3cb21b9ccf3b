#pragma once

#include "lang/mtl/engine/load/debug_data.h"
#include "lang/mtl/lower/packing.h"

namespace kiln::mtl::engine {

/// Notes where a debugger can stop in the code that is loaded. Without sites, it does nothing.
class SiteMarker {
public:
    SiteMarker(const Sources& sources, DebugSites* debug) : sources_(sources), debug_(debug) {}

    /// The state or the function at hand, for its sites.
    struct Routine {
        std::string title;
        std::shared_ptr<const std::vector<std::string>> localNames;
        uint32_t firstLocal = 0;
    };
    Routine routine;

    /// `isEntered` is false for the rest of a state, which is never entered by itself.
    SiteMark beginState(const State& state, std::string_view name, bool isEntered, uint32_t firstLocal);
    void beginFunction(const State& function);
    /// `conditions` are those that count, in the order in which they are tried.
    SiteMark mark(const Statement& statement, std::span<const Condition> conditions, Packer& packer);

private:
    void noteLocals(const State& state, uint32_t firstLocal);
    SiteMark markController(const Controller& controller);

    const Sources& sources_;
    DebugSites* debug_;
};

} // namespace kiln::mtl::engine
