#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>

/// Equality and a hash for a simulation's state. They go through all the fields of a structure by themselves, so a new
/// field cannot be forgotten. Floats count by their bits, and pointers by their addresses.
namespace kiln {
namespace plain_value {

struct AnyField {
    template <class Field> operator Field() const;
};

/// The most initialisers that the aggregate takes.
template <class Aggregate, class... Fields> consteval size_t fieldCount() {
    if constexpr (requires { Aggregate{Fields{}..., AnyField{}}; })
        return fieldCount<Aggregate, Fields..., AnyField>();
    else
        return sizeof...(Fields);
}

#define KILN_TIE(wanted, ...)                                                                                          \
    if constexpr (count == (wanted)) {                                                                                 \
        const auto& [__VA_ARGS__] = aggregate;                                                                         \
        return std::tie(__VA_ARGS__);                                                                                  \
    }

template <class Aggregate> auto fieldsOf(const Aggregate& aggregate) {
    constexpr size_t count = fieldCount<Aggregate>();
    static_assert(count <= 26, "put some of these fields into a named group");
    KILN_TIE(1, a)
    KILN_TIE(2, a, b)
    KILN_TIE(3, a, b, c)
    KILN_TIE(4, a, b, c, d)
    KILN_TIE(5, a, b, c, d, e)
    KILN_TIE(6, a, b, c, d, e, f)
    KILN_TIE(7, a, b, c, d, e, f, g)
    KILN_TIE(8, a, b, c, d, e, f, g, h)
    KILN_TIE(9, a, b, c, d, e, f, g, h, i)
    KILN_TIE(10, a, b, c, d, e, f, g, h, i, j)
    KILN_TIE(11, a, b, c, d, e, f, g, h, i, j, k)
    KILN_TIE(12, a, b, c, d, e, f, g, h, i, j, k, l)
    KILN_TIE(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
    KILN_TIE(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
    KILN_TIE(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
    KILN_TIE(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
    KILN_TIE(17, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q)
    KILN_TIE(18, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r)
    KILN_TIE(19, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s)
    KILN_TIE(20, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t)
    KILN_TIE(21, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u)
    KILN_TIE(22, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v)
    KILN_TIE(23, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w)
    KILN_TIE(24, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x)
    KILN_TIE(25, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y)
    KILN_TIE(26, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z)
}

#undef KILN_TIE

/// Takes the fields of a value, and keeps them all.
struct ByteSink {
    std::string bytes;

    void add(const void* data, size_t size) { bytes.append(static_cast<const char*>(data), size); }
};

/// Takes the fields of a value, and keeps their hash.
struct HashSink {
    uint64_t hash = 0;

    [[gnu::always_inline]] void add(const void* data, size_t size) {
        constexpr uint64_t scrambler = 0x9E3779B97F4A7C15;
        uint64_t word = 0;
        if (size <= sizeof word)
            std::memcpy(&word, data, std::min(size, sizeof word));
        else
            word = std::hash<std::string_view>()({static_cast<const char*>(data), size});
        // The product does not wait for the last field's, which halves the time.
        constexpr int turn = 23;
        hash = std::rotl(hash, turn) + word * scrambler;
    }
};

template <class Value>
concept HasNoPadding = std::has_unique_object_representations_v<Value> || std::is_floating_point_v<Value>;

/// A class with private fields and padding gives them as a tuple, by `fields()`.
template <class Sink, class Value> void addFields(Sink& sink, const Value& value) {
    const auto addAll = [&](const auto&... fields) { (addFields(sink, fields), ...); };
    if constexpr (HasNoPadding<Value>) {
        // NOLINTNEXTLINE(bugprone-sizeof-expression): a pointer counts by its address.
        sink.add(&value, sizeof value);
    } else if constexpr (requires { value.has_value(); }) {
        addAll(value.has_value());
        if (value) addAll(*value);
    } else if constexpr (requires {
                             value.data();
                             requires HasNoPadding<typename Value::value_type>;
                         }) {
        addAll(value.size());
        if (!value.empty()) sink.add(value.data(), value.size() * sizeof *value.data());
    } else if constexpr (requires { value.begin(); }) {
        addAll(value.size());
        for (const auto& item : value) addAll(item);
    } else if constexpr (requires { value.fields(); }) {
        std::apply(addAll, value.fields());
    } else {
        std::apply(addAll, fieldsOf(value));
    }
}

} // namespace plain_value

template <class Value> bool haveSameFields(const Value& a, const Value& b) {
    plain_value::ByteSink first;
    plain_value::ByteSink second;
    addFields(first, a);
    addFields(second, b);
    return first.bytes == second.bytes;
}

template <class Value> uint64_t hashOfFields(const Value& value) {
    plain_value::HashSink sink;
    addFields(sink, value);
    return sink.hash;
}

} // namespace kiln
