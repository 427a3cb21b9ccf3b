#include "lang/mtl/engine/load/site_marker.h"

#include "lang/mtl/emit/printer.h"

namespace kiln::mtl::engine {
namespace {

/// Returns the span from a section's header to its last entry.
Span extentOf(const Section& section) {
    return section.entries.empty() ? section.span : section.span.through(section.entries.back().span);
}

std::string keyOf(const Condition& condition) {
    if (condition.source && !condition.isInherited) return std::string(condition.source->key);
    return condition.group == 0 ? "triggerall" : formatted("trigger{}", condition.group);
}

} // namespace

void SiteMarker::noteLocals(const State& state, uint32_t firstLocal) {
    routine.localNames = nullptr;
    routine.firstLocal = firstLocal;
    if (!state.script) return;
    std::vector<std::string> names;
    names.reserve(state.script->locals.size());
    for (const zss::Name& local : state.script->locals) names.push_back(formatted("${}", local.text));
    routine.localNames = std::make_shared<const std::vector<std::string>>(std::move(names));
}

SiteMark SiteMarker::beginState(const State& state, std::string_view name, bool isEntered, uint32_t firstLocal) {
    if (!debug_) return {};
    const std::string number = std::to_string(*state.number);
    routine.title = name.empty() ? "state " + number : formatted("{} ({})", name, number);
    noteLocals(state, firstLocal);
    if (!isEntered) return {};
    debug_->sites.beginRoutine({routine.title, number, "state " + number, std::string(name)});
    return debug_->sites.add(sources_, {{state.script ? state.head->span : extentOf(*state.head), routine.title}});
}

void SiteMarker::beginFunction(const State& function) {
    if (!debug_) return;
    routine.title = function.head->label;
    noteLocals(function, 0);
}

SiteMark SiteMarker::markController(const Controller& controller) {
    const Section* call = controller.call;
    return debug_->sites.add(
        sources_,
        {{call ? extentOf(*call) : Span(), routine.title},
         {extentOf(*controller.section), call ? call->find(ReservedKey::type)->value : routine.title}},
        !controller.section->is(SectionKind::statedef));
}

SiteMark SiteMarker::mark(const Statement& statement, std::span<const Condition> conditions, Packer& packer) {
    if (!debug_) return {};
    const Controller* controller = std::get_if<Controller>(&statement.form);
    const bool isScript = routine.localNames != nullptr;
    const auto extent = [&] { return controller ? extentOf(*controller->section) : statement.span.part(0, 0); };
    const SiteMark mark =
        isScript ? debug_->sites.add(sources_, {{extent(), routine.title}}) : markController(*controller);
    if (!mark.stops) return mark;
    SiteNotes& notes = debug_->notes[mark.site] = {{}, routine.localNames, routine.firstLocal};
    for (const Condition& condition : conditions)
        notes.triggers.emplace_back(keyOf(condition), condition.source ? std::string(condition.source->value)
                                                                       : cnsOf(packer, *condition.value));
    return mark;
}

} // namespace kiln::mtl::engine
