#pragma once

#include "support/buffer.h"

#include <optional>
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

/// A class with private fields and padding gives them as a tuple, by `fields()`.
template <class Value> void append(Buffer& out, const Value& value) {
    const auto appendAll = [&](const auto&... fields) { (append(out, fields), ...); };
    if constexpr (std::has_unique_object_representations_v<Value> || std::is_floating_point_v<Value>) {
        out.appendLittle(value);
    } else if constexpr (requires { value.has_value(); }) {
        out.appendLittle(value.has_value());
        if (value) append(out, *value);
    } else if constexpr (requires {
                             value.data();
                             requires std::has_unique_object_representations_v<typename Value::value_type>;
                         }) {
        out.appendLittle(value.size());
        if (!value.empty())
            out << std::string_view(reinterpret_cast<const char*>(value.data()), value.size() * sizeof *value.data());
    } else if constexpr (requires { value.begin(); }) {
        out.appendLittle(value.size());
        for (const auto& item : value) append(out, item);
    } else if constexpr (requires { value.fields(); }) {
        std::apply(appendAll, value.fields());
    } else {
        std::apply(appendAll, fieldsOf(value));
    }
}

} // namespace plain_value

/// The same bytes for two values only if all their fields are the same.
template <class Value> std::string bytesOfFields(const Value& value) {
    constexpr size_t typicalSize = size_t{64} << 10;
    Buffer out;
    out.reserve(typicalSize);
    plain_value::append(out, value);
    return out.take();
}

} // namespace kiln
