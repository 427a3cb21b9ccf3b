#pragma once

#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {

/// A field as `run`, the debugger and the browser's player step it.
class FieldWorld final : public World {
public:
    /// With `outlastsEnemies`, the bullets fly on after the last enemy's end.
    explicit FieldWorld(std::shared_ptr<const FieldProgram> program, bool outlastsEnemies = false)
        : field_(std::move(program)), outlastsEnemies_(outlastsEnemies) {}

    const Field& field() const { return field_; }

    std::unique_ptr<World> clone() const override { return std::make_unique<FieldWorld>(*this); }
    Progress step(const StepContext& context) override;
    std::string_view naturalEnd() const override { return "the end of the last enemy"; }
    std::vector<Thread> threads() const override;
    std::vector<Variable> globals() const override;
    Scene scene() const override;
    const Sites& sites() const override { return field_.program->executable.sites; }
    void inspect(const StepContext& context, const std::function<void(Inspector&)>& inspection) override;
    size_t weight() const override;

private:
    Field field_;
    bool outlastsEnemies_;
};

} // namespace kiln::mecl
