#include "lang/tpt2/sim/display.h"

#include "lang/tpt2/sim/loading.h"
#include "lang/tpt2/sim/picture.h"
#include "lang/tpt2/sim/state.h"
#include "lang/tpt2/sim/world.h"
#include "support/searching.h"
#include "support/unicode.h"

namespace kiln::tpt2 {
namespace {

Readout readoutOf(const std::u16string& name, const Town::Window& window) {
    Readout shown{formatted("Window {}{}", fromUtf16(name), window.isVisible ? "" : " (hidden)"),
                  {{"type", fromUtf16(window.type)}}};
    if (window.position) shown.rows.emplace_back("position", window.position->literal());
    for (const auto& [id, child] : window.children)
        shown.rows.emplace_back(fromUtf16(id), fromUtf16(child.content) + (child.isVisible ? "" : " (hidden)"));
    return shown;
}

class GameDisplay final : public Display {
public:
    GameDisplay(Session& session, const Program& program, Span file) : session_(session), file_(file) {
        chosenStart = program.start;
        for (const Script& script : program.scripts) {
            starts.push_back({script.name});
            for (const Line& line : script.impulses)
                if (const std::string name(line.node->function->name); !contains(impulses, name))
                    impulses.push_back(name);
        }
    }

    const draw::Image& paint(const World& world) override {
        return picture_ = paintCanvas(session_, stateOf(world).canvas, file_);
    }

    std::vector<Readout> readouts(const World& world) const override {
        constexpr size_t mostShown = 100;
        const GameState& state = stateOf(world);
        std::map<std::string, int> running;
        for (const Instance& instance : state.instances)
            if (!instance.ended) ++running[instance.script->name];
        std::vector<Readout> all{{running.empty() ? "No script is running" : "Running"}};
        for (const auto& [name, count] : running) all[0].rows.emplace_back(name, formatted("{}×", count));
        for (const auto& [name, window] : state.town.windows()) {
            if (all.size() > mostShown) {
                all.push_back({formatted("And {} more windows", state.town.windows().size() - mostShown)});
                break;
            }
            all.push_back(readoutOf(name, window));
        }
        return all;
    }

private:
    Session& session_;
    Span file_;
    draw::Image picture_;
};

} // namespace

DisplayedWorld loadDisplay(Session& session, Inputs inputs, bool compiled) {
    const std::shared_ptr<const Program> program = loadInputs(session, inputs, compiled);
    return {worldOf(program, true),
            std::make_unique<GameDisplay>(session, *program, session.sources.wholeFile(inputs[0]))};
}

} // namespace kiln::tpt2
