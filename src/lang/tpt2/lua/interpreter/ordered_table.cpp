// Lua's tables as Fengari has them: `next` goes in the order of insertion, and there is no array part.
//
// A table's nodes are its entries in that order, and `lastfree` is the first unused one. A removed entry keeps its
// place, with a nil value, until the nodes run out. `array` points to the index, which follows the nodes.

#include "lang/tpt2/lua/interpreter/lua_api.h"
#include "support/bytes.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <csignal>
#include <utility>

#define LUA_CORE

namespace kiln::tpt2::lua {

#include <ldebug.h>
#include <lgc.h>
#include <lmem.h>
#include <lstring.h>
#include <ltable.h>
#include <lvm.h>

namespace {

constexpr int noEntry = -1;

/// In memory this is followed by the newest entry for each hash. A key's `next` leads to the older ones.
struct Index {
    /// How many entries have a value.
    int count = 0;
    /// No earlier entry has a value.
    int first = 0;
    /// The entry that `next` gave last. It outlives its removal, since the walk goes on from it.
    int cursor = noEntry;
};

/// The collector reads one node of a table that has none.
constexpr Node noNode = {{NILCONSTANT}, {{NILCONSTANT, 0}}};

Index& indexOf(const Table* table) { return *reinterpret_cast<Index*>(table->array); }
int* bucketsOf(const Table* table) { return reinterpret_cast<int*>(&indexOf(table) + 1); }
int usedIn(const Table* table) { return isdummy(table) ? 0 : static_cast<int>(table->lastfree - table->node); }
size_t bytesFor(size_t capacity) { return capacity * (sizeof(Node) + sizeof(int)) + sizeof(Index); }

uint64_t hashOf(const TValue* key) {
    switch (ttype(key)) {
    case LUA_TNUMINT: return static_cast<uint64_t>(ivalue(key));
    case LUA_TNUMFLT: return bitCast<uint64_t>(fltvalue(key)) >> 32 ^ bitCast<uint64_t>(fltvalue(key));
    case LUA_TSHRSTR: return tsvalue(key)->hash;
    case LUA_TLNGSTR: return luaS_hashlongstr(tsvalue(key));
    case LUA_TBOOLEAN: return static_cast<uint64_t>(bvalue(key));
    case LUA_TLCF: return reinterpret_cast<uintptr_t>(fvalue(key));
    default: return reinterpret_cast<uintptr_t>(key->value_.p);
    }
}

int& bucketOf(const Table* table, const TValue* key) {
    constexpr uint64_t goldenRatio = 0x9E3779B97F4A7C15;
    return bucketsOf(table)[(hashOf(key) * goldenRatio >> 32) & static_cast<uint64_t>(sizenode(table) - 1)];
}

/// The collector marks the key of a removed entry as dead, and leaves only its address.
bool isKeyOf(const Node& entry, const TValue* key) {
    const TValue* own = gkey(&entry);
    if (ttisdeadkey(own)) return iscollectable(key) && deadvalue(own) == gcvalue(key);
    if (rttype(own) != rttype(key)) return false;
    // Lua keeps each short string once.
    return ttisshrstring(key) ? tsvalue(own) == tsvalue(key) : luaV_rawequalobj(own, key) != 0;
}

/// The link that leads to the key's entry, even a removed one, or else the link that ends its chain.
int& linkTo(const Table* table, const TValue* key) {
    int* link = &bucketOf(table, key);
    while (*link != noEntry && !isKeyOf(table->node[*link], key)) link = &gnext(&table->node[*link]);
    return *link;
}

/// A float with a whole value is the same key as that integer.
TValue normalKey(const TValue* key) {
    TValue normal = *key;
    if (lua_Integer whole = 0; ttisfloat(key) && luaV_tointeger(key, &whole, 0) != 0) setivalue(&normal, whole);
    return normal;
}

const TValue* valueAt(const Table* table, const TValue* key) {
    const int entry = isdummy(table) ? noEntry : linkTo(table, key);
    // A removed entry counts as absent, so that its key goes to the end if it comes back.
    return entry == noEntry || ttisnil(gval(&table->node[entry])) ? luaO_nilobject : gval(&table->node[entry]);
}

Node& append(Table* table, const Node& entry, int& bucket) {
    Node& added = *table->lastfree++ = entry;
    gnext(&added) = std::exchange(bucket, usedIn(table) - 1);
    return added;
}

void freeNodes(lua_State* state, const Table& table) {
    if (!isdummy(&table)) luaM_freemem(state, table.node, bytesFor(static_cast<size_t>(sizenode(&table))));
}

/// Leaves out the removed entries.
void reallocate(lua_State* state, Table* table, size_t wanted) {
    const size_t capacity = std::bit_ceil(wanted);
    const Table old = *table;
    table->node = table->lastfree = static_cast<Node*>(luaM_malloc(state, bytesFor(capacity)));
    table->lsizenode = static_cast<lu_byte>(std::countr_zero(capacity));
    table->array = reinterpret_cast<TValue*>(table->node + capacity);
    std::fill_n(table->node, capacity, noNode);
    std::fill_n(bucketsOf(table), capacity, noEntry);
    Index& index = indexOf(table) = {};
    for (int position = 0; position < usedIn(&old); ++position) {
        const Node& entry = old.node[position];
        const bool hasValue = !ttisnil(gval(&entry));
        const bool isCursor = position == indexOf(&old).cursor && (hasValue || !iscollectable(gkey(&entry))) &&
                              !ttisdeadkey(gkey(&entry));
        if (!hasValue && !isCursor) continue;
        if (isCursor) index.cursor = usedIn(table);
        if (hasValue) ++index.count;
        append(table, entry, bucketOf(table, gkey(&entry)));
    }
    freeNodes(state, old);
}

} // namespace

void noteRemoval(Table* table) { --indexOf(table).count; }

// Lua's headers give these their names.
// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)

Table* luaH_new(lua_State* state) {
    GCObject* object = luaC_newobj(state, LUA_TTABLE, sizeof(Table));
    Table* table = gco2t(object);
    table->metatable = nullptr;
    table->flags = UINT8_MAX;
    table->lsizenode = 0;
    table->sizearray = 0;
    table->array = nullptr;
    table->node = const_cast<Node*>(&noNode);
    table->lastfree = nullptr;
    return table;
}

void luaH_free(lua_State* state, Table* table) {
    freeNodes(state, *table);
    luaM_free(state, table);
}

void luaH_resize(lua_State* state, Table* table, unsigned items, unsigned fields) {
    if (isdummy(table)) reallocate(state, table, size_t{items} + fields);
}

void luaH_resizearray(lua_State*, Table*, unsigned) {}

const TValue* luaH_get(Table* table, const TValue* key) {
    if (ttisnil(key)) return luaO_nilobject;
    if (ttisinteger(key)) return luaH_getint(table, ivalue(key));
    const TValue normal = normalKey(key);
    return valueAt(table, &normal);
}

const TValue* luaH_getint(Table* table, lua_Integer number) {
    // Most lists are filled in order, so an item stands at its own number.
    if (number > 0 && number <= usedIn(table))
        if (Node* entry = &table->node[number - 1];
            ttisinteger(gkey(entry)) && ivalue(gkey(entry)) == number && !ttisnil(gval(entry)))
            return gval(entry);
    TValue key;
    setivalue(&key, number);
    return valueAt(table, &key);
}

const TValue* luaH_getstr(Table* table, TString* text) {
    TValue key;
    setsvalue(static_cast<lua_State*>(nullptr), &key, text);
    return valueAt(table, &key);
}

const TValue* luaH_getshortstr(Table* table, TString* text) { return luaH_getstr(table, text); }

TValue* luaH_newkey(lua_State* state, Table* table, const TValue* key) {
    if (ttisnil(key)) luaG_runerror(state, "table index is nil");
    if (ttisfloat(key) && std::isnan(fltvalue(key))) luaG_runerror(state, "table index is NaN");
    const TValue normal = normalKey(key);
    if (usedIn(table) == allocsizenode(table))
        reallocate(state, table, isdummy(table) ? 4 : static_cast<size_t>(indexOf(table).count) * 3 / 2 + 2);
    // An earlier entry of this key leaves its chain, or a key that comes and goes would make that ever longer.
    if (int& link = linkTo(table, &normal); link != noEntry) link = gnext(&table->node[link]);
    Node entry = noNode;
    setnodekey(state, &entry.i_key, &normal);
    luaC_barrierback(state, table, &normal);
    ++indexOf(table).count;
    return gval(&append(table, entry, bucketOf(table, &normal)));
}

TValue* luaH_set(lua_State* state, Table* table, const TValue* key) {
    const TValue* value = luaH_get(table, key);
    return value == luaO_nilobject ? luaH_newkey(state, table, key) : const_cast<TValue*>(value);
}

void luaH_setint(lua_State* state, Table* table, lua_Integer number, TValue* value) {
    TValue key;
    setivalue(&key, number);
    *luaH_set(state, table, &key) = *value;
}

int luaH_next(lua_State* state, Table* table, StkId key) {
    if (isdummy(table) && ttisnil(key)) return 0;
    int position = 0;
    if (ttisnil(key)) {
        position = indexOf(table).first;
    } else {
        const TValue normal = normalKey(key);
        // The walk may have assigned nil to its key again, which gave that a later entry.
        const int cursor = isdummy(table) ? noEntry : indexOf(table).cursor;
        if (cursor != noEntry && isKeyOf(table->node[cursor], &normal))
            position = cursor + 1;
        else if (!isdummy(table))
            position = linkTo(table, &normal) + 1;
        if (position == 0) luaG_runerror(state, "invalid key to 'next'");
    }
    while (position < usedIn(table) && ttisnil(gval(&table->node[position]))) ++position;
    if (ttisnil(key)) indexOf(table).first = position;
    if (position == usedIn(table)) return 0;
    indexOf(table).cursor = position;
    key[0] = *gkey(&table->node[position]);
    key[1] = *gval(&table->node[position]);
    return 1;
}

/// A table with holes has several borders. This finds Fengari's, by a search that starts from the number of entries.
lua_Unsigned luaH_getn(Table* table) {
    const auto has = [&](int64_t number) {
        return number <= LUA_MAXINTEGER && !ttisnil(luaH_getint(table, static_cast<lua_Integer>(number)));
    };
    int64_t present = 0;
    int64_t absent = isdummy(table) ? 1 : indexOf(table).count + 1;
    while (has(absent)) present = std::exchange(absent, absent * 2);
    while (absent - present > 1) {
        const int64_t middle = (present + absent) / 2;
        (has(middle) ? present : absent) = middle;
    }
    return static_cast<lua_Unsigned>(present);
}

// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)

} // namespace kiln::tpt2::lua
