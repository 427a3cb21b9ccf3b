#pragma once

#include "lang/mnu/sema/evaluator.h"

/// The rules that give an entry its final values.
namespace kiln::mnu {

/// What a menu has said so far about the entries to come.
struct EntryContext {
    int64_t x = 0;
    int64_t y = 0;
    const Entry* pattern = nullptr;
    /// Not evaluated: each entry gives them its own meaning.
    std::array<const Expr*, propertyCount> defaults{};
};

void applyDefaults(Session& session, Evaluator& evaluator, const EntryContext& context, Entry& entry);
void setProperty(Session& session, Entry& entry, Property property, Span at, const Expr* value, const List* list);
/// Replaces `@kTextWidth` and `@kTextHeight`, once the entry's text and font are known.
void measureText(Session& session, Evaluator& evaluator, Entry& entry);
/// Once the file is read: applies dot assignments, turns references into ordinals, and checks sizes.
void finishMenu(Session& session, Evaluator& evaluator, Menu& menu, bool emptyEntriesAllowed);

} // namespace kiln::mnu
