#pragma once

#include "compilation/session.h"
#include "lang/rdef/sema/types.h"

namespace kiln::rdef {

class FieldMessage;

/// Typed data. A number is held as its exact value, which its bytes may be too few for.
struct Value {
    const Type* type = nullptr;
    /// The bytes of any value but a number. They live as long as the session.
    std::string_view bytes;
    Span span;
    bool negative = false;
    /// The integer is in two's complement. Together with `negative`, it ranges from -2^63 to 2^64 - 1.
    uint64_t integer = 0;
    double real = 0;
};

inline Value integerValue(const Type& type, uint64_t bits, bool negative, Span span) {
    return {&type, {}, span, negative, bits};
}
inline Value realValue(const Type& type, double real, Span span) { return {&type, {}, span, false, 0, real}; }

/// The rules by which values change type and combine. Errors abandon the statement.
class Evaluator {
public:
    explicit Evaluator(Session& session) : session_(session) {}

    Value cast(const Value& value, const Type& type);
    /// A value's final bytes, where it is stored as it stands.
    std::string_view stored(const Value& value);
    void append(std::string& out, const Value& value);
    Value apply(char op, Span at, const Value& left, const Value& right);
    Value complement(Span at, const Value& operand);

    /// The bytes that a value has in a field.
    std::string_view fitted(const Value& value, const Field& field);
    /// A structure from its fields' bytes; absent ones take their defaults.
    Value structure(const Type& type, std::span<const std::optional<std::string_view>> fields, Span span);
    Value defaultValue(const Type& type, Span span);
    /// A value whose bytes were put together from others'.
    Value assembled(const Type& type, std::string_view bytes, Span span);
    Value flattened(const FieldMessage& message, Span span);

    /// Counts bytes that come from somewhere other than the script's own text.
    void charge(size_t size, Span span);

private:
    /// Room for bytes that are put together from others.
    char* allocate(size_t size, Span span);
    std::string_view defaultOf(const Field& field, Span span);
    int32_t operand(char op, Span at, const Value& value);
    void lintNarrowing(const Value& value) {
        if (session_.options.lint) reportLostBits(value);
    }
    void reportLostBits(const Value& value);

    Session& session_;
    size_t generated_ = 0;
    size_t assembled_ = 0;
};

} // namespace kiln::rdef
