#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/engine/script/operators.h"

namespace kiln::mtl::engine {

inline Scalar evaluate(const Node& node, Match& match) { return node.evaluator(node, match, *match.self); }
/// This saves the call where most nodes are literals, as bounds and IDs are.
inline Scalar evaluateUsuallyLiteral(const Node& node, Match& match) {
    return node.evaluator == operators::literal ? node.constant : evaluate(node, match);
}

/// The values of the running controller. Each is worked out once, when it is first asked for: in Ikemen, a controller's
/// later values see what its earlier ones did.
class ControllerArgs {
public:
    ControllerArgs(Match& match, const ControllerCode& controller);

    /// An action sets it if the rest of the state is not to run.
    bool leavesState = false;
    /// This converts the lengths of the code that runs to those of the entity that `redirectid` names.
    float lengthScale = 1;
    /// With this, `read` sets the places that a parameter has too few values for to 0.
    bool padsWithZeros = false;

    const ControllerCode& controller() const { return controller_; }
    std::optional<Scalar> value(ParameterId name, uint32_t position = 0);
    bool has(ParameterId name, uint32_t position = 0) const { return find(name, position) != nullptr; }
    /// Calls `visit` with each value of each parameter, for those that a controller may have many of.
    template <class Visit> void eachValue(ParameterId name, const Visit& visit) {
        for (const ArgumentCode& argument : controller_.arguments)
            if (argument.parameter == name) visit(valueOf(argument), argument);
    }

    /// Sets each of `places` that the parameter has a value for. Returns false if it has none.
    template <class... Places> bool read(ParameterId name, Places&... places) {
        if (!has(name)) return false;
        uint32_t position = 0;
        (assign(places, paddedValue(name, position++)), ...);
        return true;
    }
    bool read(ParameterId name, Vector& vector) { return read(name, vector.x, vector.y, vector.z); }
    bool read(ParameterId name, Extent& extent) { return read(name, extent.front, extent.back); }
    bool read(ParameterId name, AnimId& anim);
    /// These two read lengths, and convert those that are given.
    bool readLengths(ParameterId name, Vector& vector);
    std::optional<float> length(ParameterId name, uint32_t position = 0);
    template <class Value> Value get(ParameterId name, Value otherwise) {
        read(name, otherwise);
        return otherwise;
    }

    /// Works out the rest, as far as that has an effect or is traced. An action calls it before it leaves a state.
    void finish();
    /// The engine does not work out a parameter that it has no use for. These leave out one, or all the rest.
    void skip(ParameterId name);
    void skipRest() { isFinished_ = true; }

private:
    const ArgumentCode* find(ParameterId name, uint32_t position = 0) const;
    Scalar valueOf(const ArgumentCode& argument);
    std::optional<Scalar> paddedValue(ParameterId name, uint32_t position) {
        const std::optional<Scalar> given = value(name, position);
        return given || !padsWithZeros ? given : Scalar();
    }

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
