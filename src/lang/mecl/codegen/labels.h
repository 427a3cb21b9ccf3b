#pragma once

#include "lang/mecl/codegen/assembler.h"

namespace kiln::mecl {

/// The labels that a sub's source names.
class NamedLabels {
public:
    explicit NamedLabels(Session& session) : session_(session) {}

    /// `fresh()` makes the label, the first time.
    template <class Fresh> Label use(std::string_view name, Span span, const Fresh& fresh) {
        Named* known = labels_.find(name);
        Named& named = known ? *known : labels_.insert(name, {fresh(), span}).first;
        if (session_.index) named.uses.push_back(span);
        return named.label;
    }
    /// Notes where a label that has been used stands.
    void define(std::string_view name, Span span, bool toleratesRepeats = false);
    /// Reports those that stand nowhere, tells the index of the others, and forgets all.
    void finish(Span extent);

private:
    struct Named {
        Label label;
        Span span;
        bool isPlaced = false;
        std::vector<Span> uses = {};
    };

    Session& session_;
    NameMap<Named> labels_;
};

} // namespace kiln::mecl
