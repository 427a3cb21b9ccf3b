// Plays a match, and times each tick beside a copy and a hash of its state:  kiln-snapshots P1 P2 STAGE KEYS TICKS
// It prints the mean microseconds of both.
#include "lang/mtl/engine/tick/tick.h"
#include "lang/mtl/tools/scenario/loading.h"

#include "lang/mtl/tools/scenario/loaded_match.h"
#include <chrono>
#include <cstdio>

int main(int count, char** words) {
    using namespace kiln::mtl::engine;
    using Clock = std::chrono::steady_clock;
    if (count != 6) return 2;
    const kiln::DiskFileSystem files;
    const kiln::Options options;
    kiln::Session session(files, options);
    std::shared_ptr<LoadedMatch> loaded;
    if (!kiln::attempt([&] {
            loaded = loadMatch(session, std::array{std::string(words[1])},
                               {.versus = words[2], .stage = words[3], .keys = words[4]});
        }))
        return 1;
    const int ticks = kiln::mtl::leadingInteger(words[5]);
    Observer observer;
    MatchState state = startMatch(loaded->setup, 1, observer);
    TickInput input;
    std::chrono::duration<double, std::micro> playing{};
    std::chrono::duration<double, std::micro> copying{};
    // Printing the hashes' sum keeps the compiler from dropping the work.
    uint64_t sum = 0;
    for (auto change = loaded->keys.fromStart.begin(); state.tick < ticks;) {
        for (; change != loaded->keys.fromStart.end() && change->tick <= state.tick; ++change)
            input[change->team].keys = change->keys;
        const Clock::time_point start = Clock::now();
        tick(loaded->setup, state, input, observer);
        const Clock::time_point played = Clock::now();
        sum += MatchState(state).hash();
        playing += played - start;
        copying += Clock::now() - played;
    }
    std::printf("%f %f %zu\n", playing.count() / ticks, copying.count() / ticks, static_cast<size_t>(sum));
}
