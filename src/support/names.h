#pragma once

#include "support/text.h"

#include <array>
#include <bit>
#include <deque>
#include <span>

namespace kiln {

enum class LetterCase { matters, ignored };

/// Ignores letter case, so that both kinds of table can use it.
[[gnu::always_inline]] constexpr uint32_t hashName(std::string_view name) {
    constexpr uint64_t scrambler = 0x9E3779B97F4A7C15;
    uint64_t hash = name.size();
    const auto mix = [&](uint64_t word) {
        hash = (hash ^ (word | inEachByte('a' - 'A'))) * scrambler;
        hash ^= hash >> 32;
    };
    for (; name.size() > 8; name.remove_prefix(8)) mix(wordAt<uint64_t>(name.data()));
    mix(packedWord(name.data(), name.size()));
    return static_cast<uint32_t>(hash * scrambler >> 32);
}

template <LetterCase letterCase>
[[gnu::always_inline]] constexpr bool sameName(std::string_view a, std::string_view b) {
    return letterCase == LetterCase::matters ? a == b : equalsIgnoringCase(a, b);
}

/// A hash index over names, or rows with a `name`, built by the C++ compiler so that start-up has no work to do.
/// Of several rows with one name, it finds the first.
template <class Row, size_t count, LetterCase letterCase = LetterCase::matters> class FixedTable {
public:
    consteval explicit FixedTable(const Row (&rows)[count], std::string_view Row::*key = usualKey())
        : rows_(rows), key_(key) {
        for (size_t row = 0; row < count; ++row) {
            size_t slot = hashName(nameOf(rows[row])) & mask;
            while (slots_[slot] != 0) slot = (slot + 1) & mask;
            slots_[slot] = static_cast<uint16_t>(row + 1);
        }
    }

    constexpr const Row* find(std::string_view name) const {
        for (size_t slot = hashName(name) & mask; slots_[slot] != 0; slot = (slot + 1) & mask)
            if (const Row* row = rows_ + slots_[slot] - 1; sameName<letterCase>(nameOf(*row), name)) return row;
        return nullptr;
    }

    /// Finds all rows with this name. They must stand next to each other.
    constexpr std::span<const Row> findAll(std::string_view name) const {
        const Row* first = find(name);
        if (!first) return {};
        const Row* end = first + 1;
        while (end != rows_ + count && sameName<letterCase>(nameOf(*end), name)) ++end;
        return {first, end};
    }

    /// Calls `each` for all with this name, in their order, wherever they stand.
    template <class Each> constexpr void forEach(std::string_view name, const Each& each) const {
        for (size_t slot = hashName(name) & mask; slots_[slot] != 0; slot = (slot + 1) & mask)
            if (const Row& row = rows_[slots_[slot] - 1]; sameName<letterCase>(nameOf(row), name)) each(row);
    }

private:
    static constexpr bool rowsAreNames = std::is_same_v<Row, std::string_view>;
    static constexpr size_t mask = std::bit_ceil(count * 4) - 1;

    static constexpr std::string_view Row::*usualKey() {
        if constexpr (rowsAreNames)
            return nullptr;
        else
            return &Row::name;
    }
    constexpr std::string_view nameOf(const Row& row) const {
        if constexpr (rowsAreNames)
            return row;
        else
            return row.*key_;
    }

    const Row* rows_;
    std::string_view Row::*key_;
    std::array<uint16_t, mask + 1> slots_{};
};

/// Names to values, in order of insertion. The names' text must outlive the map; values never move.
template <class Value, LetterCase letterCase = LetterCase::matters> class NameMap {
public:
    using Entry = std::pair<std::string_view, Value>;

    const Value* find(std::string_view name) const {
        const uint32_t index = slots_.empty() ? 0 : slots_[slotFor(name, hashName(name))].index;
        return index == 0 ? nullptr : &entries_[index - 1].second;
    }
    Value* find(std::string_view name) { return const_cast<Value*>(static_cast<const NameMap*>(this)->find(name)); }

    /// The value under this name, and whether it is the one just given.
    std::pair<Value&, bool> insert(std::string_view name, Value value) {
        if (entries_.size() * 2 >= slots_.size()) grow();
        const uint32_t hash = hashName(name);
        Slot& slot = slots_[slotFor(name, hash)];
        const bool isNew = slot.index == 0;
        if (isNew) {
            entries_.emplace_back(name, std::move(value));
            slot = {hash, static_cast<uint32_t>(entries_.size())};
        }
        return {entries_[slot.index - 1].second, isNew};
    }
    Value& operator[](std::string_view name) { return insert(name, Value{}).first; }

    void clear() {
        entries_.clear();
        slots_.clear();
    }
    size_t size() const { return entries_.size(); }
    bool empty() const { return entries_.empty(); }
    auto begin() const { return entries_.begin(); }
    auto end() const { return entries_.end(); }
    auto begin() { return entries_.begin(); }
    auto end() { return entries_.end(); }

private:
    struct Slot {
        uint32_t hash = 0;
        uint32_t index = 0;
    };

    size_t slotFor(std::string_view name, uint32_t hash) const {
        size_t at = hash & (slots_.size() - 1);
        while (slots_[at].index != 0 &&
               (slots_[at].hash != hash || !sameName<letterCase>(entries_[slots_[at].index - 1].first, name)))
            at = (at + 1) & (slots_.size() - 1);
        return at;
    }
    void grow() {
        if (slots_.empty()) return slots_.resize(16);
        std::vector<Slot> larger(slots_.size() * 2);
        for (const Slot& slot : slots_) {
            if (slot.index == 0) continue;
            size_t at = slot.hash & (larger.size() - 1);
            while (larger[at].index != 0) at = (at + 1) & (larger.size() - 1);
            larger[at] = slot;
        }
        slots_ = std::move(larger);
    }

    std::deque<Entry> entries_;
    std::vector<Slot> slots_;
};

} // namespace kiln
