#pragma once

#include "lang/mtl/engine/script/controller_args.h"
#include "lang/mtl/engine/script/triggers.h"

namespace kiln::mtl::engine::triggers {

using Id = TriggerId;

/// One evaluation of a trigger.
struct Query {
    const Node& node;
    Match& match;
    /// This is the entity that is asked. The one at work is `match.self`.
    Entity& who;

    MatchState& state() const { return match.state; }
    /// These convert a length of `who`'s, or of the screen's, to the units of the entity at work.
    float length(float own) const { return own * (who.body.scale / match.self->body.scale); }
    float onScreen(float units) const { return units / match.self->body.scale; }
    /// Returns the code of the keyword, or the number of the string, that the trigger is compared with.
    uint32_t wanted() const { return static_cast<uint32_t>(node.constant.code()); }
    template <class Value> bool is(Value value) const { return static_cast<uint32_t>(value) == wanted(); }
};

template <class Value> constexpr int32_t numberOf(Value value) { return static_cast<int32_t>(value); }

template <class Answer> consteval size_t argumentCountOf() {
    if (std::is_invocable_v<Answer, Query>) return 0;
    if (std::is_invocable_v<Answer, Query, int32_t>) return 1;
    return std::is_invocable_v<Answer, Query, int32_t, int32_t> ? 2 : 3;
}

template <class Answer> Scalar answerWith(const Node& node, Match& match, Entity& who) {
    constexpr size_t count = argumentCountOf<Answer>();
    const Query query{node, match, who};
    if constexpr (count == 0) {
        return Answer{}(query);
    } else if constexpr (count == 1) {
        const Scalar argument = evaluateUsuallyLiteral(*node.left, match);
        return argument.isBottom() ? argument : Scalar(Answer{}(query, argument.integer()));
    } else {
        const int32_t first = evaluateUsuallyLiteral(*node.left, match).integer();
        const int32_t second = evaluateUsuallyLiteral(*node.right->left, match).integer();
        if constexpr (count == 2)
            return Answer{}(query, first, second);
        else
            return Answer{}(query, first, second, evaluateUsuallyLiteral(*node.right->right, match).integer());
    }
}

/// Makes a row of a lambda that takes a `Query` and then the trigger's arguments.
template <class Answer> constexpr Row row(Subject subject, Answer, int32_t defaultArgument = 0) {
    return {subject, answerWith<Answer>, argumentCountOf<Answer>(), defaultArgument};
}

// Each of these tables has a file of its own.
std::span<const Row> playerRows();
std::span<const Row> positionRows();
std::span<const Row> hitRows();
std::span<const Row> effectRows();
std::span<const Row> roundRows();

} // namespace kiln::mtl::engine::triggers
