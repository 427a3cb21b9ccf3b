#include "lang/tpt2/lua/game_model.h"

#include "lang/tpt2/lua/interpreter/lua_api.h"

namespace kiln::tpt2::lua {
namespace {

/// The model's table is kept under this key of Lua's registry.
constexpr const char* modelKey = "model";

// A limit leaves Lua by a jump, so whatever has a destructor lives in these requests, outside the guarded call.
struct LoadRequest {
    std::string chunkName;
    std::string_view source;
};

struct CallRequest {
    /// The function is null for the start of a frame.
    const Function* function;
    std::span<const Value> arguments;
    /// Each argument's text, in UTF-8.
    std::vector<std::string> texts;
    GameModel::Reply& reply;
};

template <class Request> Request& requestOf(lua_State* lua) { return *static_cast<Request*>(lua_touserdata(lua, 1)); }

int succeed(lua_State* lua) {
    lua_pushliteral(lua, "");
    return 1;
}

const char* pushString(lua_State* lua, std::string_view text) { return lua_pushlstring(lua, text.data(), text.size()); }

std::string_view stringAt(lua_State* lua, int index) {
    size_t size = 0;
    const char* text = lua_tolstring(lua, index, &size);
    return {text, size};
}

int loadModelFile(lua_State* lua) {
    const auto& request = requestOf<LoadRequest>(lua);
    if (luaL_loadbufferx(lua, request.source.data(), request.source.size(), request.chunkName.c_str(), "t") != LUA_OK)
        return lua_error(lua);
    lua_call(lua, 0, 1);
    if (!lua_istable(lua, -1)) return luaL_error(lua, "a model must return a table of its functions");
    lua_setfield(lua, LUA_REGISTRYINDEX, modelKey);
    return succeed(lua);
}

/// Pushes nothing if the model has no such function.
bool pushModelFunction(lua_State* lua, std::string_view name) {
    lua_getfield(lua, LUA_REGISTRYINDEX, modelKey);
    pushString(lua, name);
    const bool exists = lua_gettable(lua, -2) == LUA_TFUNCTION;
    lua_remove(lua, -2);
    if (!exists) lua_pop(lua, 1);
    return exists;
}

void pushArgument(lua_State* lua, const Value& value, std::string_view text) {
    switch (value.type) {
    case Type::boolean: lua_pushboolean(lua, value.isTrue() ? 1 : 0); break;
    case Type::integer: lua_pushinteger(lua, value.integer()); break;
    case Type::real: lua_pushnumber(lua, value.number); break;
    case Type::string: pushString(lua, text); break;
    default:
        lua_createtable(lua, 0, 2);
        lua_pushnumber(lua, value.number);
        lua_setfield(lua, -2, "x");
        lua_pushnumber(lua, value.y);
        lua_setfield(lua, -2, "y");
    }
}

/// Reads the value on top of the stack. Returns false if it is not of this type.
bool readAnswer(lua_State* lua, Type type, std::optional<Value>& answer) {
    const int given = lua_type(lua, -1);
    int isWhole = 0;
    const lua_Integer whole = given == LUA_TNUMBER ? lua_tointegerx(lua, -1, &isWhole) : 0;
    if (type == Type::boolean && given == LUA_TBOOLEAN) answer = Value::ofBool(lua_toboolean(lua, -1) != 0);
    if (type == Type::integer && isWhole != 0) answer = Value::ofInt(whole);
    if (type == Type::real && given == LUA_TNUMBER) answer = Value::ofDouble(lua_tonumber(lua, -1));
    if (type == Type::string && given == LUA_TSTRING) answer = Value::ofText(stringAt(lua, -1));
    if (type == Type::vector && given == LUA_TTABLE) {
        const bool hasX = lua_getfield(lua, -1, "x") == LUA_TNUMBER;
        const bool hasY = lua_getfield(lua, -2, "y") == LUA_TNUMBER;
        if (hasX && hasY) answer = Value::ofVector(lua_tonumber(lua, -2), lua_tonumber(lua, -1));
        lua_pop(lua, 2);
    }
    return answer.has_value();
}

/// Calls the function on top of the stack, and leaves its result. A hook gets the function's name first.
void callWithArguments(lua_State* lua, const CallRequest& request, bool isHook) {
    const int top = lua_gettop(lua);
    if (isHook) pushString(lua, request.function->name);
    for (size_t index = 0; index < request.arguments.size(); ++index)
        pushArgument(lua, request.arguments[index], request.texts[index]);
    lua_call(lua, lua_gettop(lua) - top, 1);
}

int callModel(lua_State* lua) {
    auto& request = requestOf<CallRequest>(lua);
    const Function* function = request.function;
    if (!function) {
        if (pushModelFunction(lua, GameModel::frameHook)) callWithArguments(lua, request, false);
        return succeed(lua);
    }
    const bool isAction = function->result == Type::nothing;
    if (isAction && pushModelFunction(lua, GameModel::actionHook)) callWithArguments(lua, request, true);
    request.reply.isKnown = pushModelFunction(lua, function->name) || pushModelFunction(lua, function->gameName);
    if (!request.reply.isKnown && (isAction || !pushModelFunction(lua, GameModel::queryHook))) return succeed(lua);
    callWithArguments(lua, request, !request.reply.isKnown);
    if (isAction || lua_isnil(lua, -1) || readAnswer(lua, function->result, request.reply.answer)) return succeed(lua);
    pushText(lua, -1);
    const char* given = lua_tostring(lua, -1);
    return luaL_error(lua, "the model answers '%s' with %s, which is no %s", pushString(lua, function->name), given,
                      pushString(lua, nameOf(function->result)));
}

int listContents(lua_State* lua) {
    auto& contents = requestOf<GameModel::Contents>(lua);
    lua_getfield(lua, LUA_REGISTRYINDEX, modelKey);
    for (lua_pushnil(lua); lua_next(lua, -2) != 0; lua_pop(lua, 1)) {
        if (lua_type(lua, -2) != LUA_TSTRING) continue;
        const std::string_view name = stringAt(lua, -2);
        const int type = lua_type(lua, -1);
        if (type == LUA_TFUNCTION) contents.functions.emplace_back(name);
        if (type == LUA_TBOOLEAN) contents.fields.emplace_back(name, Value::ofBool(lua_toboolean(lua, -1) != 0));
        if (type == LUA_TSTRING) contents.fields.emplace_back(name, Value::ofText(stringAt(lua, -1)));
        if (type == LUA_TNUMBER)
            contents.fields.emplace_back(
                name, Value{lua_isinteger(lua, -1) != 0 ? Type::integer : Type::real, lua_tonumber(lua, -1)});
    }
    return succeed(lua);
}

GameModel::Reply replyTo(LuaSandbox& sandbox, const Function* function, std::span<const Value> arguments) {
    GameModel::Reply reply;
    CallRequest request{function, arguments, {}, reply};
    for (const Value& argument : arguments) request.texts.push_back(argument.utf8());
    reply.outcome = sandbox.call(callModel, &request, reply.printed);
    return reply;
}

} // namespace

GameModel::Reply GameModel::load(const std::string& name, std::string_view source) {
    Reply reply;
    LoadRequest request{"@" + name, source};
    reply.outcome = sandbox_.call(loadModelFile, &request, reply.printed);
    return reply;
}

GameModel::Reply GameModel::beginFrame(int frame) {
    sandbox_.renewLimits();
    return replyTo(sandbox_, nullptr, std::array{Value::ofInt(frame)});
}

GameModel::Reply GameModel::call(const Function& function, std::span<const Value> arguments) {
    return replyTo(sandbox_, &function, arguments);
}

GameModel::Contents GameModel::contents() {
    Contents contents;
    std::string printed;
    sandbox_.call(listContents, &contents, printed);
    return contents;
}

} // namespace kiln::tpt2::lua
