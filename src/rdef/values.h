#pragma once

#include "rdef/types.h"

namespace kiln::rdef {

/// Typed data. A number also remembers its exact value, which its bytes may be too few to hold.
struct Value {
    const Type* type = nullptr;
    std::string bytes;
    Span span;
    /// In two's complement; with `negative`, the range is from -2^63 to 2^64 - 1.
    uint64_t integer = 0;
    bool negative = false;
    double real = 0;
};

Value integerValue(const Type& type, uint64_t bits, bool negative, Span span);
Value realValue(const Type& type, double real, Span span);

/// The rules by which values change type and combine. Errors abandon the statement.
class Evaluator {
public:
    explicit Evaluator(Session& session) : session_(session) {}

    Value cast(Value value, const Type& type);
    /// A value's final bytes, where it is stored as it stands.
    std::string stored(Value value);
    Value apply(char op, Span at, const Value& left, const Value& right);
    Value complement(Span at, const Value& operand);

    /// The bytes that a value has in a field.
    std::string fitted(Value value, const Field& field);
    /// A structure from its fields' bytes; absent ones take their defaults.
    Value structure(const Type& type, std::span<const std::optional<std::string>> fields, Span span);
    Value defaultValue(const Type& type, Span span);
    /// Counts bytes that come from somewhere other than the script's own text.
    void charge(size_t size, Span span);

private:
    int32_t operand(char op, Span at, const Value& value);
    void lintNarrowing(const Value& value);

    Session& session_;
    size_t generated_ = 0;
};

} // namespace kiln::rdef
