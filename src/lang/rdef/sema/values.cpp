#include "lang/rdef/sema/values.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/message.h"
#include "lang/rdef/sema/lints.h"
#include "support/arithmetic.h"
#include "support/bytes.h"

#include <cmath>

namespace kiln::rdef {
namespace {

std::string exactText(const Value& value) {
    return value.negative ? std::to_string(static_cast<int64_t>(value.integer)) : std::to_string(value.integer);
}

double exactReal(const Value& value) {
    return value.negative ? static_cast<double>(static_cast<int64_t>(value.integer))
                          : static_cast<double>(value.integer);
}

/// The integer that the value's bytes spell.
Value wrapped(const Value& value) {
    const size_t unused = 64 - 8 * value.type->size;
    const uint64_t top = value.integer << unused;
    if (value.type->kind == Kind::unsignedInteger) return integerValue(*value.type, top >> unused, false, value.span);
    const int64_t extended = static_cast<int64_t>(top) >> unused;
    return integerValue(*value.type, static_cast<uint64_t>(extended), extended < 0, value.span);
}

uint64_t bitsOf(const Value& number) {
    if (number.type->kind != Kind::real) return number.integer;
    return number.type->size == 4 ? bitCast<uint32_t>(static_cast<float>(number.real)) : bitCast<uint64_t>(number.real);
}

Value int32Value(int32_t number, Span span) {
    return integerValue(int32Type, static_cast<uint64_t>(int64_t{number}), number < 0, span);
}

/// A user's type with a number's type code, and at least its size, is that number in casts and arithmetic.
Value asNumber(const Value& value) {
    for (const Type& type : simpleTypes()) {
        if (type.code != value.type->code || value.bytes.size() < type.size) continue;
        if (type.kind == Kind::real)
            return realValue(type, type.size == 4 ? loadLittle<float>(value.bytes) : loadLittle<double>(value.bytes),
                             value.span);
        if (!type.isInteger()) continue;
        uint64_t bits = 0;
        std::memcpy(&bits, value.bytes.data(), type.size);
        return wrapped(integerValue(type, bits, false, value.span));
    }
    return value;
}

} // namespace

// Only lost bits count: 0xFF as an int8, or -1 as a uint32, is a common way to write a bit pattern.
void Evaluator::reportLostBits(const Value& value) {
    const Type& type = *value.type;
    if (type.kind == Kind::real && type.size == 4 && std::isinf(static_cast<float>(value.real)))
        session_.report(say::castChangesValue, value.span, formatted("{}", value.real), "infinity", type.name);
    if (!type.isInteger() || type.size == 8) return;
    const uint64_t lost = value.negative ? ~value.integer >> (8 * type.size - 1) : value.integer >> (8 * type.size);
    if (lost != 0)
        session_.report(say::castChangesValue, value.span, exactText(value), exactText(wrapped(value)), type.name);
}

Value Evaluator::cast(const Value& given, const Type& type) {
    if (given.type == &type && !type.isNumber()) return given;
    const Value value = given.type->kind == Kind::structure && type.isNumber() ? asNumber(given) : given;
    const Type& from = *value.type;
    if (type.kind == Kind::raw) return {&type, stored(value), value.span};
    if (from.isInteger() && type.isInteger()) {
        const Value exact = integerValue(type, value.integer, value.negative, value.span);
        lintNarrowing(exact);
        return wrapped(exact);
    }
    if (type.kind == Kind::real && (from.isInteger() || from.kind == Kind::real)) {
        const Value exact = realValue(type, from.isInteger() ? exactReal(value) : value.real, value.span);
        lintNarrowing(exact);
        Value result = realValue(type, type.size == 4 ? static_cast<float>(exact.real) : exact.real, value.span);
        if (from.isInteger() && result.real != exact.real)
            session_.report(say::castChangesValue, value.span, exactText(value), formatted("{}", result.real),
                            type.name);
        return result;
    }
    if (&from != &type) session_.fail(say::badCast, value.span, from.name, type.name);
    return value;
}

void Evaluator::append(std::string& out, const Value& value) {
    lintNarrowing(value);
    const uint64_t bits = bitsOf(value);
    out +=
        value.type->isNumber() ? std::string_view(reinterpret_cast<const char*>(&bits), value.type->size) : value.bytes;
}

std::string_view Evaluator::stored(const Value& value) {
    if (!value.type->isNumber()) return value.bytes;
    lintNarrowing(value);
    return {reinterpret_cast<const char*>(session_.make(bitsOf(value))), value.type->size};
}

int32_t Evaluator::operand(char op, Span at, const Value& value) {
    if (!value.type->isInteger() && !asNumber(value).type->isInteger())
        session_.report(say::badOperands, at, op, value.type->name)
            .note(value.span, "operators work on integers only")
            .abandon();
    return static_cast<int32_t>(cast(value, int32Type).integer);
}

Value Evaluator::apply(char op, Span at, const Value& left, const Value& right) {
    const int32_t a = operand(op, at, left);
    const int32_t b = operand(op, at, right);
    if (b == 0 && (op == '/' || op == '%')) session_.fail(say::divisionByZero, at);
    return int32Value(applyInt32(op, a, b), left.span.through(right.span));
}

Value Evaluator::complement(Span at, const Value& value) {
    return int32Value(~operand('~', at, value), at.through(value.span));
}

std::string_view Evaluator::fitted(const Value& value, const Field& field) {
    const std::string_view given = stored(cast(value, *field.type));
    if (field.fixedSize == 0) return given;
    if (given.size() > field.fixedSize && field.name != "icon")
        session_.report(say::fieldCutsData, value.span, field.name, field.fixedSize, given.size() - field.fixedSize);
    else if (field.name == "icon")
        lintIconSize(session_, value.span, field.fixedSize, given.size());
    charge(field.fixedSize - std::min(given.size(), field.fixedSize), value.span);
    std::string bytes(given.substr(0, field.fixedSize));
    bytes.resize(field.fixedSize);
    if (field.type->code == "CSTR"_code) bytes.back() = '\0';
    return assembled(*field.type, bytes, value.span).bytes;
}

Value Evaluator::structure(const Type& type, std::span<const std::optional<std::string_view>> fields, Span span) {
    if (fields.size() == 1 && fields[0]) return {&type, *fields[0], span};
    ShortList<std::string_view> parts;
    size_t size = 0;
    for (size_t index = 0; index < type.fields.size(); ++index)
        size += parts
                    .push_back(index < fields.size() && fields[index] ? *fields[index]
                                                                      : defaultOf(type.fields[index], span))
                    .size();
    if (size == 0) return {&type, "", span};
    char* const bytes = allocate(size, span);
    char* end = bytes;
    for (const std::string_view part : parts) end = std::copy(part.begin(), part.end(), end);
    return {&type, {bytes, size}, span};
}

std::string_view Evaluator::defaultOf(const Field& field, Span span) {
    const std::string_view bytes = field.initial ? *field.initial : stored(defaultValue(*field.type, span));
    // An empty default costs time too.
    charge(std::max({bytes.size(), field.fixedSize, size_t{8}}), span);
    if (field.fixedSize == 0) return bytes;
    if (bytes.size() >= field.fixedSize) return bytes.substr(0, field.fixedSize);
    char* const padded = session_.allocate(field.fixedSize);
    std::fill(std::copy(bytes.begin(), bytes.end(), padded), padded + field.fixedSize, '\0');
    return {padded, field.fixedSize};
}

Value Evaluator::defaultValue(const Type& type, Span span) {
    const Nesting nesting(session_, span);
    if (type.kind == Kind::structure) return structure(type, {}, span);
    if (type.kind == Kind::message) return flattened(FieldMessage(), span);
    return {&type, {"", type.kind == Kind::string || type.kind == Kind::boolean ? 1U : 0U}, span};
}

Value Evaluator::assembled(const Type& type, std::string_view bytes, Span span) {
    if (bytes.empty()) return {&type, "", span};
    char* const kept = allocate(bytes.size(), span);
    bytes.copy(kept, bytes.size());
    return {&type, {kept, bytes.size()}, span};
}

char* Evaluator::allocate(size_t size, Span span) {
    assembled_ += size;
    session_.enforce(limits::outputSize, assembled_, span);
    return session_.allocate(size);
}

Value Evaluator::flattened(const FieldMessage& message, Span span) {
    char* const bytes = allocate(message.flatSize(), span);
    message.flatten(bytes);
    return {&messageType, {bytes, message.flatSize()}, span};
}

void Evaluator::charge(size_t size, Span span) {
    generated_ += size;
    session_.enforce(limits::outputSize, generated_, span);
}

} // namespace kiln::rdef
