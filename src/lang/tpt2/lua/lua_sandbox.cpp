#include "lang/tpt2/lua/lua_sandbox.h"

#include "lang/tpt2/lua/interpreter/lua_api.h"
#include "platform/system.h"

#include <cstdlib>

namespace kiln::tpt2::lua {
namespace {

constexpr int instructionsPerHook = 200;

/// Takes the code as a light pointer, and returns the result as text.
int evaluate(lua_State* lua) {
    const auto& code = *static_cast<const std::string_view*>(lua_touserdata(lua, 1));
    if (luaL_loadbufferx(lua, code.data(), code.size(), "=lua", "t") != LUA_OK) return lua_error(lua);
    const bool failed = lua_pcall(lua, 0, 1, 0) != LUA_OK;
    if (failed && lua_istable(lua, -1) && lua_getfield(lua, -1, "msg") == LUA_TNIL) lua_pop(lua, 1);
    if (failed || lua_toboolean(lua, -1) != 0)
        pushText(lua, -1);
    else
        lua_pushliteral(lua, "");
    return failed ? lua_error(lua) : 1;
}

} // namespace

LuaSandbox::~LuaSandbox() {
    for (Block* block = blocks_.next; block != &blocks_;) {
        Block* next = block->next;
        std::free(block);
        block = next;
    }
}

LuaSandbox& LuaSandbox::of(lua_State* lua) {
    void* sandbox = nullptr;
    lua_getallocf(lua, &sandbox);
    return *static_cast<LuaSandbox*>(sandbox);
}

void LuaSandbox::leave(const Limit& limit) {
    exceeded_ = &limit;
    std::longjmp(exit_, 1);
}

void LuaSandbox::charge(uint64_t steps) {
    if (steps > luaWork.most - work_) leave(luaWork);
    work_ += steps;
}

void countSteps(lua_State* state, uint64_t steps) { LuaSandbox::of(state).charge(steps); }

void LuaSandbox::print(std::string_view text) {
    charge(text.size() * 8);
    if (printed_->size() > limits::expandedText.most) leave(limits::expandedText);
    *printed_ += text;
}

uint64_t LuaSandbox::serialOf(lua_State* lua, int index) {
    // A library function without upvalues is not an allocation.
    if (const lua_CFunction function = lua_tocfunction(lua, index)) {
        if (!lua_getupvalue(lua, index, 1))
            return reinterpret_cast<uintptr_t>(function) - reinterpret_cast<uintptr_t>(lua_error);
        lua_pop(lua, 1);
    }
    const void* start =
        lua_isthread(lua, index) ? lua_getextraspace(lua_tothread(lua, index)) : lua_topointer(lua, index);
    return (static_cast<const Block*>(start) - 1)->serial;
}

void* LuaSandbox::allocate(void* sandbox, void* memory, size_t oldSize, size_t newSize) {
    auto& self = *static_cast<LuaSandbox*>(sandbox);
    Block* block = memory ? static_cast<Block*>(memory) - 1 : nullptr;
    if (block) self.memory_ -= oldSize + sizeof(Block);
    if (newSize == 0) {
        if (!block) return nullptr;
        block->previous->next = block->next;
        block->next->previous = block->previous;
        std::free(block);
        return nullptr;
    }
    if (newSize > luaMemory.most || self.memory_ + newSize > luaMemory.most) self.leave(luaMemory);
    self.charge(8 + newSize / 64);
    auto* moved = static_cast<Block*>(std::realloc(block, sizeof(Block) + newSize));
    if (!moved) self.leave(luaMemory);
    self.memory_ += newSize + sizeof(Block);
    // For a new object, `oldSize` is its type. Only objects are numbered: other allocations vary with hashing.
    if (!memory)
        *moved = {&self.blocks_, self.blocks_.next,
                  oldSize >= LUA_TTABLE && oldSize <= LUA_TTHREAD ? ++self.blocks_.serial : 0};
    moved->previous->next = moved->next->previous = moved;
    return moved + 1;
}

void LuaSandbox::countInstructions(lua_State* lua, lua_Debug*) {
    LuaSandbox& self = of(lua);
    self.charge(instructionsPerHook);
    if (std::chrono::steady_clock::now() < self.deadline_) return;
    // Waiting for a busy machine is not the script's fault.
    const auto used = system::threadTime();
    if (!used || !self.threadTimeAtStart_ || *used - *self.threadTimeAtStart_ > std::chrono::milliseconds(luaTime.most))
        self.leave(luaTime);
}

int LuaSandbox::callGuarded(int (*function)(lua_State*), void* data) {
    if (setjmp(exit_) != 0) return LUA_ERRMEM;
    if (!lua_) {
        threadTimeAtStart_ = system::threadTime();
        lua_ = lua_newstate(allocate, this);
        openSafeLibraries(lua_);
        lua_sethook(lua_, countInstructions, LUA_MASKCOUNT, instructionsPerHook);
    }
    lua_settop(lua_, 0);
    lua_pushcfunction(lua_, function);
    lua_pushlightuserdata(lua_, data);
    return lua_pcall(lua_, 1, 1, 0);
}

void LuaSandbox::renewLimits() {
    work_ = 0;
    timeLeft_ = std::chrono::milliseconds(luaTime.most);
    threadTimeAtStart_ = system::threadTime();
}

LuaSandbox::Outcome LuaSandbox::run(std::string_view code, std::string& printed) {
    return call(evaluate, &code, printed);
}

LuaSandbox::Outcome LuaSandbox::call(int (*function)(lua_State*), void* data, std::string& printed) {
    printed_ = &printed;
    deadline_ = std::chrono::steady_clock::now() + timeLeft_;
    const int status = exceeded_ ? LUA_ERRMEM : callGuarded(function, data);
    timeLeft_ = deadline_ - std::chrono::steady_clock::now();
    if (exceeded_) return {"", true, exceeded_};
    if (lua_type(lua_, -1) != LUA_TSTRING) return {"an error that is not text", true};
    size_t size = 0;
    const char* text = lua_tolstring(lua_, -1, &size);
    return {std::string(text, size), status != LUA_OK};
}

} // namespace kiln::tpt2::lua
