#pragma once

#include "support/limits.h"

#include <chrono>
#include <csetjmp>
#include <cstdint>
#include <optional>
#include <string>

namespace kiln::tpt2::lua {

struct lua_State;
struct lua_Debug;

inline constexpr Limit luaMemory{"Lua memory", size_t{128} << 20, "bytes"};
inline constexpr Limit luaWork{"Lua work", 100'000'000, "steps"};
/// For the few operations whose cost the steps miss, such as comparing huge strings.
inline constexpr Limit luaTime{"Lua time", 1500, "milliseconds"};

/// A Lua state for code from strangers: no access to the machine, bounded, and the same on every run.
///
/// Past a limit, control jumps straight out of Lua, so no `pcall` can catch it. The state is then dead.
/// Code that runs under Lua must therefore own nothing that has a destructor.
class LuaSandbox {
public:
    LuaSandbox() = default;
    ~LuaSandbox();
    LuaSandbox(const LuaSandbox&) = delete;
    LuaSandbox& operator=(const LuaSandbox&) = delete;

    struct Outcome {
        /// The result, or the error.
        std::string text;
        bool failed = false;
        const Limit* exceeded = nullptr;
    };
    Outcome run(std::string_view code, std::string& printed);
    /// Calls a function under the sandbox's guard. It gets `data` as a light pointer, and must return a text.
    Outcome call(int (*function)(lua_State*), void* data, std::string& printed);
    /// Starts the counts of work and time again.
    void renewLimits();

    static LuaSandbox& of(lua_State* lua);
    void charge(uint64_t steps);
    void print(std::string_view text);
    /// The state of `math.random`.
    uint32_t randomState = 1;
    /// Stands in for the address of a table, function or coroutine, which differs between runs.
    static uint64_t serialOf(lua_State* lua, int index);

private:
    struct alignas(16) Block {
        Block* previous;
        Block* next;
        uint64_t serial;
    };

    static void* allocate(void* sandbox, void* memory, size_t oldSize, size_t newSize);
    static void countInstructions(lua_State* lua, lua_Debug*);
    [[noreturn]] void leave(const Limit& limit);
    int callGuarded(int (*function)(lua_State*), void* data);

    lua_State* lua_ = nullptr;
    /// Every allocation, so that a dead state can be freed.
    Block blocks_{&blocks_, &blocks_, 0};
    size_t memory_ = 0;
    uint64_t work_ = 0;
    std::string* printed_ = nullptr;
    const Limit* exceeded_ = nullptr;
    /// The limit on time is for what steps do not count, such as comparing long strings.
    std::chrono::steady_clock::duration timeLeft_ = std::chrono::milliseconds(luaTime.most);
    std::chrono::steady_clock::time_point deadline_;
    std::optional<std::chrono::nanoseconds> threadTimeAtStart_;
    std::jmp_buf exit_{};
};

/// Fills the globals with the functions that scripts may use.
void openSafeLibraries(lua_State* lua);
/// Pushes `tostring` of a value, with a serial number for an address.
void pushText(lua_State* lua, int index);
/// Takes the arguments of `string.format`. Formats those that the web editor would, and leaves a `%s` for each.
void formatAsWebEditor(lua_State* lua);

} // namespace kiln::tpt2::lua
