#pragma once

#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {

/// A field as `run`, the debugger and the browser's player step it.
class FieldWorld final : public World {
public:
    /// With `outlastsEnemies`, the bullets fly on after the last enemy's end.
    explicit FieldWorld(Field field, bool outlastsEnemies = false)
        : field_(std::move(field)), outlastsEnemies_(outlastsEnemies) {}

    const Field& field() const { return field_; }

    std::unique_ptr<World> clone() const override { return std::make_unique<FieldWorld>(*this); }
    Progress step(const StepContext& context) override;
    std::string_view naturalEnd() const override { return "the end of the last enemy"; }
    std::vector<Thread> threads() const override;
    std::vector<Variable> globals() const override;
    Scene scene() const override;
    std::string_view columns() const override;
    void appendRows(std::string& table) const override;
    const Sites& sites() const override { return field_.program->executable.sites; }
    void inspect(const StepContext& context, const std::function<void(Inspector&)>& inspection) override;
    size_t weight() const override;

private:
    Field field_;
    bool outlastsEnemies_;
    int frame_ = 0;
};

} // namespace kiln::mecl
