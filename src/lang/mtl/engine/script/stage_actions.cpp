#include "lang/mtl/engine/mechanics/camera.h"
#include "lang/mtl/engine/script/actions.h"

#include <cmath>

namespace kiln::mtl::engine {

void runCamera(Match& match, Entity&, ControllerArgs& args) {
    Camera& camera = match.state.camera;
    if (args.read("view", camera.view) && camera.view == CameraView::follow) camera.followedId = match.self->id;
    for (const Axis axis : {xAxis, yAxis})
        if (const std::optional<Scalar> place = args.value("pos", axis))
            camera.position[axis] = place->real() * match.self->body.scale;
    if (const Entity* followed = match.state.find(args.get("followid", noId))) camera.followedId = followed->id;
}

/// Lengths are given in the units of the code that runs.
void runModifyStageVar(Match& match, Entity&, ControllerArgs& args) {
    StageVars& stage = match.state.stage;
    bool changesCamera = false;
    for (const ArgumentCode& argument : args.controller().arguments) {
        const std::optional<size_t> index = stage_var::indexOf(argument.name);
        if (!index) continue;
        const constant::Unit unit = stage_var::rows[*index].unit;
        const bool isLength = unit == constant::length || unit == constant::pixels;
        const float value = args.get(argument.parameter, 0.0F) * (isLength ? match.self->body.scale / stage.scale : 1);
        stage.values[*index] = unit == constant::pixels ? std::trunc(value) : value;
        changesCamera = changesCamera || argument.name.starts_with("camera.") || argument.name.starts_with("bound.") ||
                        argument.name == "stageinfo.zoffset";
    }
    if (!changesCamera) return;
    // The camera stays where it is, but forgets what it was following.
    Camera& camera = match.state.camera;
    camera.aim = camera.zoomInDelay = camera.anchorCorrection = 0;
    camera.lastLeft = camera.lastRight = camera.lastHighest = camera.lastLowest = 0;
    camera.followsOrigin = true;
    limitCamera(match);
}

} // namespace kiln::mtl::engine
