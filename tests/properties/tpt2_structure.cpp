#include "tpt2_programs.h"

#include <cstdlib>
#include <nlohmann/json.hpp>

namespace kiln::test {
namespace {

constexpr const char* ticker = ":global int tick\nwakeup()\n:for i = 1, 200\ntick += 1\n:end\n";

struct Outcome {
    size_t actions = 0;
    std::vector<std::string> effects;
    /// Of each effect, and then of the end.
    std::vector<int> frames;
};

Options optionsOf(bool optimises) {
    Options options;
    options.tpt2.optimises = optimises;
    options.run.frames = 100'000;
    return options;
}

/// Nothing if it has too many actions.
std::optional<Outcome> outcomeOf(const std::string& source, bool optimises, bool withTicker = false) {
    MemoryFileSystem files = oneFile("w/main.tpt2", source);
    if (withTicker) files.set("w/ticker.tpt2", ticker);
    const Result built = compile("tpt2", {"w"}, files, optionsOf(optimises));
    if (!built.ok() && built.diagnostics[0].code == "tpt2-too-many-actions") return std::nullopt;
    const Result ran = run("tpt2", {"w"}, files, optionsOf(optimises));
    EXPECT_TRUE(ran.ok()) << renderText(ran.diagnostics);
    Outcome outcome{
        built.ok() ? nlohmann::json::parse(built.details)["scripts"][0]["actions"].get<size_t>() : 0, {}, {}};
    for (const TraceEvent& event : ran.trace.events) {
        const bool isLocal = event.kind == TraceEvent::Kind::set && event.name != "g" && event.name != "h";
        if (event.actor != "main" || isLocal || event.name == "start") continue;
        outcome.frames.push_back(event.frame);
        if (event.kind != TraceEvent::Kind::flow) outcome.effects.push_back(event.text);
    }
    return outcome;
}

std::vector<int> randomNumbers() {
    const std::string source = ":budget_cap max\n:for i = 1, 5000\ngis(\"n\", rnd(0, 9))\n:end\n";
    std::vector<int> numbers;
    const Result ran = run("tpt2", {"a.tpt2"}, oneFile("a.tpt2", source), {});
    for (const TraceEvent& event : ran.trace.events)
        if (event.name == "n") numbers.push_back(std::stoi(event.arguments[0]));
    return numbers;
}

void expectNoWorse(const std::optional<Outcome>& changed, const Outcome& original) {
    ASSERT_TRUE(changed);
    ASSERT_EQ(changed->effects, original.effects);
    ASSERT_LE(changed->actions, original.actions);
    ASSERT_EQ(changed->frames.size(), original.frames.size());
    for (size_t index = 0; index < original.frames.size(); ++index)
        ASSERT_LE(changed->frames[index], original.frames[index]);
}

int seedCount() {
    const char* wanted = std::getenv("KILN_SEEDS");
    return wanted ? std::stoi(wanted) : 240;
}

TEST(Tpt2, StructuredScriptsDoWhatTheirSourceMeans) {
    const std::vector<int> numbers = randomNumbers();
    int fitting = 0;
    int shortened = 0;
    for (int seed = 0; seed < seedCount() && !HasFailure(); ++seed) {
        const RandomProgram program(seed);
        const std::string source =
            std::array{"", ":budget_cap 100\n", ":budget_cap 300\n"}.at(static_cast<size_t>(seed % 3)) + program.source;
        SCOPED_TRACE(formatted("seed {}\n{}", seed, source));
        const std::optional<Outcome> plain = outcomeOf(source, false);
        const std::optional<Outcome> packed = outcomeOf(source, true);
        if (packed) {
            ASSERT_EQ(packed->effects, program.evaluate(numbers));
        }
        if (!plain) continue;
        ++fitting;
        expectNoWorse(packed, *plain);
        shortened += packed && packed->actions < plain->actions ? 1 : 0;
        // With a budget the frames stay as they are, so what another script sets must be read alike.
        if (seed % 3 != 0) expectNoWorse(outcomeOf(source, true, true), *outcomeOf(source, false, true));

        for (const bool optimises : {false, true}) {
            Options options = optionsOf(optimises);
            const std::string code = compiled("main.tpt2", source, options);
            options.tpt2.structured = true;
            const std::string recovered = decompiled("code.txt", code, options);
            SCOPED_TRACE(recovered);
            expectNoWorse(outcomeOf(recovered, false), optimises ? *packed : *plain);
            options.tpt2.structured = false;
            options.tpt2.emitsSource = true;
            ASSERT_EQ(compiled("main.tpt2", compiled("main.tpt2", source, options)), code);
        }
    }
    EXPECT_GT(fitting, seedCount() / 2);
    EXPECT_GT(shortened, fitting / 2);
}

} // namespace
} // namespace kiln::test
