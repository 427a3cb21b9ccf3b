#pragma once

#include "lang/mnu/sema/evaluator.h"

/// The rules that give an entry its final values.
namespace kiln::mnu {

/// What a menu has said so far about the entries to come.
struct EntryContext {
    int64_t x = 0;
    int64_t y = 0;
    const Entry* pattern = nullptr;
    /// The defaults are kept unevaluated, since each entry evaluates them anew.
    std::array<const Expr*, propertyCount> defaults{};
};

void applyDefaults(Session& session, Evaluator& evaluator, const EntryContext& context, Entry& entry);
void setProperty(Session& session, Entry& entry, Property property, Span at, const Expr* value, const List* list);
/// Replaces `@kTextWidth` and `@kTextHeight`, once the entry's text and font are known.
void measureText(Session& session, Evaluator& evaluator, Entry& entry);
/// Applies dot assignments, turns references into ordinals, and checks sizes. Call it once the file is read.
void finishMenu(Session& session, Evaluator& evaluator, Menu& menu, bool emptyEntriesAllowed);

} // namespace kiln::mnu
