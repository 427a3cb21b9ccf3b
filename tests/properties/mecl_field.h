#pragma once

#include "lang/mecl/tools/trace/world.h"

#include <gtest/gtest.h>

/// The tests of the Touhou field compare it with values that are worked out on paper, from the games' rules.
namespace kiln::mecl {

inline testing::AssertionResult isAt(Vector position, float x, float y) {
    if ((position - Vector{x, y}).length() < 0.02F) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "it is at " << position.x << ", " << position.y;
}

/// One enemy runs `code` at (0, 100), straight above the player. Its emitter 0 starts to the right at 2 a frame.
class FieldTest : public testing::Test {
protected:
    /// The script has these subs too.
    std::string subs;

    const Field& fieldAfter(int frames, const std::string& code, const std::string& game = "th15") {
        MemoryFileSystem files;
        files.set("a.mecl", "sub main() no_overload { mov(0., 100.); et_ini(0); et_style(0, 1); " + code +
                                " wait(9999); }" + subs);
        Options options;
        options.mecl.game = game;
        Session session(files, options);
        auto world = std::make_unique<FieldWorld>(
            Field(std::make_shared<FieldProgram>(session, std::vector<std::string>{"a.mecl"}, false)));
        const Field& field = world->field();
        simulation_.emplace(std::move(world), options.run);
        for (int frame = 0; frame < frames; ++frame) EXPECT_TRUE(simulation_->stepFrame());
        EXPECT_EQ(simulation_->diagnostics().size(), field.runtime.guessed.size());
        return field;
    }

    const std::vector<Bullet>& after(int frames, const std::string& setup, const std::string& game = "th15") {
        return fieldAfter(frames, setup + " et_shoot(0);", game).bullets.live;
    }
    Vector placeAfter(int frames, const std::string& setup, const std::string& game = "th15") {
        return after(frames, setup, game).at(0).position;
    }
    static Number globalOf(const Field& field, std::string_view name) {
        return field.variables.at(field.game().value(name).value().number);
    }

private:
    std::optional<Simulation> simulation_;
};

} // namespace kiln::mecl
