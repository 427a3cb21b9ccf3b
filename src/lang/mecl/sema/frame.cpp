#include "lang/mecl/sema/expr.h"

namespace kiln::mecl {

void Frame::clear() {
    locals.clear();
    size_ = 0;
    inUse_.clear();
    for (std::vector<int32_t>& free : free_) free.clear();
}

void Frame::declare(Session& session, const Token& name, Type type) {
    const auto [local, isNew] = locals.insert(name.text, {type, size_, name.span});
    if (isNew)
        size_ += type == Type::point ? 8 : 4;
    else
        session.reportDuplicate("variable", name.text, name.span, local.span);
}

int32_t Frame::temporary(Type type) {
    std::vector<int32_t>& free = free_[type == Type::real ? 1 : 0];
    if (free.empty()) free.push_back(std::exchange(size_, size_ + 4));
    inUse_.emplace_back(type, free.back());
    free.pop_back();
    return inUse_.back().second;
}

void Frame::release(size_t mark) {
    for (; inUse_.size() > mark; inUse_.pop_back())
        free_[inUse_.back().first == Type::real ? 1 : 0].push_back(inUse_.back().second);
}

} // namespace kiln::mecl
