#include "lang/mecl/codegen/labels.h"

#include "lang/mecl/catalogue.h"

namespace kiln::mecl {

void NamedLabels::define(std::string_view name, Span span, bool toleratesRepeats) {
    Named& named = *labels_.find(name);
    if (named.isPlaced && toleratesRepeats)
        session_.report(say::theclQuirk, span, formatted("the label '{}' stands twice, and jumps lead here", name));
    else if (named.isPlaced)
        session_.reportDuplicate("label", name, span, named.span);
    named.isPlaced = true;
    named.span = span;
}

void NamedLabels::finish(Span extent) {
    for (const auto& [name, label] : labels_) {
        if (!label.isPlaced) session_.reportUnknown("label", label.span, Speller(name).offerAll(labels_));
        if (!label.isPlaced || !session_.index) continue;
        session_.index->define({SymbolKind::label, std::string(name), formatted("label {}", name)},
                               {label.span, {}, extent});
        for (const Span use : label.uses) session_.noteUse(use, name, label.span);
    }
    if (!labels_.empty()) labels_.clear();
}

} // namespace kiln::mecl
