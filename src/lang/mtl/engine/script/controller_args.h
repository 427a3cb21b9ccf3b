#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

inline Scalar evaluate(const Node& node, Match& match) { return node.evaluator(node, match, *match.self); }

/// The values of the controller at work. Each is worked out once, when it is first asked for: in Ikemen, a controller's
/// later values see what its earlier ones did.
class ControllerArgs {
public:
    ControllerArgs(Match& match, const ControllerCode& controller);

    /// An action sets it if the rest of the state is not to run.
    bool leavesState = false;

    const ControllerCode& controller() const { return controller_; }
    std::optional<Scalar> value(ParameterId name, uint32_t position = 0);
    bool has(ParameterId name) const { return find(name) != nullptr; }
    /// It names an animation of the game's own, with `F`.
    bool isCommon(ParameterId name) const { return has(name) && find(name)->isCommon; }

    /// Sets each of `places` that the parameter has a value for. False if it has none.
    template <class... Places> bool read(ParameterId name, Places&... places) {
        if (!has(name)) return false;
        uint32_t position = 0;
        (assign(places, value(name, position++)), ...);
        return true;
    }
    bool read(ParameterId name, Vector& vector) { return read(name, vector.x, vector.y); }
    template <class Value> Value get(ParameterId name, Value otherwise) {
        read(name, otherwise);
        return otherwise;
    }

    /// Works out the rest, as far as that has an effect or is traced. An action calls it before it leaves a state.
    void finish();

private:
    const ArgumentCode* find(ParameterId name, uint32_t position = 0) const;
    Scalar valueOf(const ArgumentCode& argument);

    template <class Place> static void assign(Place& place, std::optional<Scalar> value) {
        if (!value) return;
        if constexpr (std::is_same_v<Place, Scalar>)
            place = *value;
        else if constexpr (std::is_same_v<Place, float>)
            place = value->real();
        else if constexpr (std::is_same_v<Place, bool>)
            place = value->isTrue();
        else
            place = static_cast<Place>(value->integer());
    }
    template <class Inner> static void assign(std::optional<Inner>& place, std::optional<Scalar> value) {
        if (value) assign(place.emplace(), value);
    }

    Match& match_;
    const ControllerCode& controller_;
    bool isFinished_ = false;
};

} // namespace kiln::mtl::engine
