#include "lang/mtl/tools/debug/inspector.h"

#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/script/controller_args.h"
#include "lang/mtl/tools/debug/watches.h"
#include "lang/mtl/tools/scenario/views.h"

namespace kiln::mtl::engine {
namespace {

kiln::Variable shownScalar(std::string name, Scalar value) {
    return {std::move(name), value.isReal() ? "float" : "int", value.isBottom() ? "bottom" : value.literal()};
}

void groupMembers(std::vector<kiln::Variable>& variables) {
    for (kiln::Variable& variable : variables)
        if (const size_t end = variable.name.find_first_of(".[(");
            end != std::string::npos && variable.name[end] != '(')
            variable.whole = variable.name.substr(0, end);
}

class MatchInspector final : public Inspector {
public:
    MatchInspector(const LoadedMatch& loaded, Match& match, const StatementCode* statement)
        : loaded_(loaded), match_(match), statement_(statement) {}

    std::vector<Thread> threads() override {
        std::vector<Thread> list;
        match_.eachEntity([&](const Entity& entity) {
            list.push_back({static_cast<uint64_t>(entity.id), nameOf(entity), isAtWork(entity), {}});
        });
        return list;
    }

    std::vector<uint32_t> stackOf(uint64_t thread) override {
        const Entity* entity = find(thread);
        if (!entity) return {};
        if (!isAtWork(*entity)) return {entity->state.code ? entity->state.code->body.mark.site : 0};
        std::vector<uint32_t> sites;
        for (const auto& [site, firstLocal] : match_.calls) sites.push_back(site);
        sites.push_back(statement_->mark.site);
        return sites;
    }

    std::vector<VariableScope> scopesOf(FrameId frame) override {
        Entity& entity = entityOf(frame);
        const WatchScope viewpoint = viewpointOf(frame);
        std::vector<VariableScope> scopes{{"Locals", {}}, {"Globals", {}}, {"Player", {}}};
        listVariables(loaded_.debug[viewpoint.character], entity, viewpoint.state, "", scopes[0].variables);
        for (size_t index = 0; viewpoint.notes && index < viewpoint.notes->locals->size(); ++index)
            scopes[0].variables.push_back(
                shownScalar((*viewpoint.notes->locals)[index],
                            match_.locals[firstLocalOf(frame) + viewpoint.notes->firstLocal + index]));
        listVariables(loaded_.debugOf(match_.state, entity.playerIndex), entity, std::nullopt, "", scopes[1].variables);
        for (int32_t number = 0; number < std::ssize(entity.maps); ++number)
            if (entity.map(number) != 0)
                scopes[1].variables.push_back(shownScalar(loaded_.mapTitle(number), entity.map(number)));
        groupMembers(scopes[0].variables);
        groupMembers(scopes[1].variables);
        for (const char* trigger :
             {"StateNo", "Time", "Anim", "Ctrl", "Life", "Power", "Facing", "Pos x", "Pos y", "Vel x", "Vel y"})
            scopes[2].variables.push_back(shownScalar(
                trigger, valueOf(frame, Watch(loaded_, {viewpoint.character, INT32_MIN, false, nullptr}, trigger))));
        return scopes;
    }

    kiln::Variable evaluate(FrameId frame, const std::string& text, std::any& cache) override {
        using Cache = std::map<WatchScope, std::shared_ptr<Watch>>;
        if (!cache.has_value()) cache = Cache();
        const WatchScope viewpoint = viewpointOf(frame);
        std::shared_ptr<Watch>& watch = std::any_cast<Cache&>(cache)[viewpoint];
        if (!watch) watch = std::make_shared<Watch>(loaded_, viewpoint, text);
        const std::optional<PlacedVariable>& named = watch->variable;
        if (!named) return shownScalar(text, valueOf(frame, *watch));
        return {text, named->variable->type,
                named->variable->literal(entityOf(frame).variables(named->bank, named->slot))};
    }

    void assign(FrameId frame, const std::string& name, const std::string& text) override {
        Entity& entity = entityOf(frame);
        const WatchScope viewpoint = viewpointOf(frame);
        const Watch target(loaded_, viewpoint, name);
        const std::optional<PlacedVariable>& named = target.variable;
        const Scalar value = valueOf(frame, Watch(loaded_, viewpoint, text, named ? named->variable : nullptr));
        if (named) {
            const Scalar slot = named->variable->placedIn(entity.variables(named->bank, named->slot), value);
            if (named->variable->partOf(slot).real() != value.real())
                throw DebugError{
                    formatted("'{}' is {}, and cannot hold {}", name, named->variable->type, value.literal())};
            entity.variables.set(named->bank, named->slot, slot);
        } else if (name.starts_with('$') && target.node->left == nullptr) {
            match_.locals[firstLocalOf(frame) + static_cast<size_t>(target.node->constant.code())] = value;
        } else if (!setNumbered(entity, questionKey(name), value) && !setOwn(entity, questionKey(name), value)) {
            throw DebugError{formatted("'{}' cannot be set", name)};
        }
    }

    std::vector<kiln::Variable> tryConditions() override {
        const auto notes = statement_ ? loaded_.sites.notes.find(statement_->mark.site) : loaded_.sites.notes.end();
        if (notes == loaded_.sites.notes.end() || notes->second.triggers.size() != statement_->test.size()) return {};
        std::vector<kiln::Variable> outcomes;
        for (const auto& [key, text] : notes->second.triggers)
            outcomes.push_back({formatted("{} = {}", key, text), "", "not tested"});
        for (uint32_t next = 0; next < outcomes.size();) {
            const Clause& clause = statement_->test[next];
            const bool holds = engine::evaluate(*clause.test, match_).isTrue();
            outcomes[next].value = holds ? "held" : "failed";
            next = holds ? clause.ifTrue : clause.ifFalse;
        }
        return outcomes;
    }

private:
    bool isAtWork(const Entity& entity) const { return statement_ && &entity == match_.self; }
    Entity* find(uint64_t thread) const {
        return thread > INT32_MAX ? nullptr : match_.state.find(static_cast<int32_t>(thread));
    }

    Entity& entityOf(FrameId frame) const {
        Entity* entity = find(frame.thread);
        if (!entity || frame.call > (isAtWork(*entity) ? match_.calls.size() : 0)) refuseFrame();
        return *entity;
    }

    WatchScope viewpointOf(FrameId frame) {
        const Entity& entity = entityOf(frame);
        if (!isAtWork(entity))
            return {match_.characterOf(entity.state.owner).index, entity.state.number, entity.isHelper(), nullptr};
        const auto notes = loaded_.sites.notes.find(stackOf(frame.thread)[frame.call]);
        const bool hasLocals =
            notes != loaded_.sites.notes.end() && notes->second.locals && !notes->second.locals->empty();
        return {match_.characterOf(match_.codeOwner).index, match_.running->number, entity.isHelper(),
                hasLocals ? &notes->second : nullptr};
    }

    size_t firstLocalOf(FrameId frame) const {
        return frame.call < match_.calls.size() ? match_.calls[frame.call].second : match_.firstLocal;
    }

    Scalar valueOf(FrameId frame, const Watch& watch) {
        Entity& entity = entityOf(frame);
        Match view = match_;
        view.self = &entity;
        view.firstLocal = firstLocalOf(frame);
        if (!isAtWork(entity)) {
            view.running = entity.state.code;
            view.codeOwner = entity.state.owner;
        }
        return engine::evaluate(*watch.node, view);
    }

    bool setNumbered(Entity& entity, const std::string& key, Scalar value) const {
        if (const auto slot = slotNamed(key)) return !match_.store(entity, slot->first, slot->second, value).isBottom();
        for (int32_t number = 0; number < std::ssize(loaded_.names.maps.names); ++number)
            if (loaded_.mapTitle(number) == key) {
                match_.storeInMap(entity, number, value.real());
                return true;
            }
        return false;
    }

    bool setOwn(Entity& entity, const std::string& key, Scalar value) const {
        if (key == "life")
            setLife(match_, entity, value.integer());
        else if (key == "power")
            powerOwnerOf(match_, entity).power = value.integer();
        else if (key == "ctrl")
            entity.state.ctrl = value.isTrue();
        else if (key == "velx")
            entity.body.velocity.x = value.real();
        else if (key == "vely")
            entity.body.velocity.y = value.real();
        else if (key == "posy")
            entity.body.position.y = value.real();
        else
            return false;
        return true;
    }

    const LoadedMatch& loaded_;
    Match& match_;
    const StatementCode* statement_;
};

} // namespace

void inspectMatch(const LoadedMatch& loaded, Match& match, const StatementCode* statement,
                  const std::function<void(Inspector&)>& inspection) {
    MatchInspector inspector(loaded, match, statement);
    inspection(inspector);
}

} // namespace kiln::mtl::engine
