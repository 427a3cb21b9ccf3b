#include "lang/mtl/engine/load/state_reader.h"

// Notes where a debugger can stop in the states that are read.
namespace kiln::mtl::engine {
namespace {

/// From its header to its last entry.
Span extentOf(const Section& section) {
    return section.entries.empty() ? section.span : section.span.through(section.entries.back().span);
}

} // namespace

SiteMark StateReader::markState(const StateText& text) {
    if (!debug_) return {};
    const std::string number = std::to_string(text.number);
    title_ = text.name.empty() ? "state " + number : formatted("{} ({})", text.name, number);
    // The rest of a state is never entered by itself.
    if (text.continuesEarlier && character_.states.at(text.number).body.mark.stops) return {};
    debug_->sites.beginRoutine({title_, number, "state " + number, std::string(text.name)});
    const Section& head = text.origins.empty() ? *text.head : *text.origins[0].section;
    return debug_->sites.add(session_.sources, {{text.script ? head.span : extentOf(head), title_}});
}

SiteMark StateReader::markController(const Section& section, const Origin& origin) {
    if (!debug_) return {};
    const Entry* called = origin.via ? origin.via->find("type") : nullptr;
    const SiteMark mark = debug_->sites.add(session_.sources,
                                            {{origin.via ? extentOf(*origin.via) : Span(), title_},
                                             {extentOf(*origin.section), called ? called->value : title_}},
                                            !origin.section->is("Statedef"));
    if (!mark.stops) return mark;
    for (const auto& [number, entry] : triggersOf(section)) {
        const auto index = static_cast<size_t>(entry - section.entries.data());
        const Span source = origin.entries.size() == section.entries.size() ? origin.entries[index] : Span();
        // A line that the compiler made points at a header, or at nothing.
        const std::string_view text = source ? session_.sources.text(source) : "";
        debug_->notes[mark.site].triggers.emplace_back(entry->key,
                                                       text.empty() || text[0] == '[' ? entry->value : text);
    }
    return mark;
}

void StateReader::beginScript(const zss::Routine& routine) {
    if (!debug_) return;
    if (routine.isFunction()) title_ = routine.head.label;
    std::vector<std::string> names;
    names.reserve(routine.locals.size());
    for (const zss::Name& local : routine.locals) names.push_back(formatted("${}", local.text));
    localNames_ = std::make_shared<const std::vector<std::string>>(std::move(names));
}

SiteMark StateReader::markScript(const zss::Statement& source) {
    if (!debug_) return {};
    const bool isController = source.kind == zss::Statement::Kind::controller;
    const SiteMark mark = debug_->sites.add(
        session_.sources, {{isController ? extentOf(*source.controller) : source.span.part(0, 0), title_}});
    if (!mark.stops) return mark;
    SiteNotes& notes = debug_->notes[mark.site] = {{}, localNames_, expressions_.firstLocal};
    for (const Syntax* test : source.values) notes.triggers.emplace_back("if", session_.sources.text(test->span));
    return mark;
}

} // namespace kiln::mtl::engine
