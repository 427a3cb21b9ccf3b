#include "lang/mecl/tools/debug/inspector.h"

#include "lang/mecl/games/variables.h"
#include "lang/mecl/syntax/mecl_parser.h"
#include "lang/mecl/tools/debug/shots.h"

namespace kiln::mecl {
namespace {

/// An expression's tree, with the text that it points into.
struct Watched {
    Preprocessed file;
    Arena memory;
    const Node* root = nullptr;
};

std::shared_ptr<Watched> parseWatched(const std::string& text) {
    auto watched = std::make_shared<Watched>();
    readExpression("(" + text + "\n);}", [&](Session& session, Span span) {
        watched->file.text = session.sources.text(span);
        watched->file.segments = {{0, span, true}};
        std::vector<Token> tokens;
        for (Lexer lexer(session, watched->file); tokens.empty() || tokens.back().kind != TokenKind::end;)
            tokens.push_back(lexer.next());
        Body body;
        parseBody(session, tokens, {}, true, watched->memory, body);
        if (const Statement* only = body.block->body; only && !only->next) watched->root = only->value;
    });
    if (!watched->root) throw DebugError{"this is not one expression"};
    return watched;
}

/// The names that one call of one thread sees.
class Names {
public:
    Names(Field& field, Enemy& enemy, ScriptThread& thread, size_t call)
        : field_(field), enemy_(enemy), thread_(thread), call_(call) {}

    Number valueOf(const Node& node) const {
        switch (node.kind) {
        case NodeKind::number: return node.value;
        case NodeKind::name:
        case NodeKind::member: return read(pathOf(node));
        case NodeKind::cast: return valueOf(*node.first).as(node.type == 'f');
        case NodeKind::assignment:
        case NodeKind::decrement: refuseEffect();
        case NodeKind::binary:
            if (node.op() == Operator::shortAnd || node.op() == Operator::shortOr) {
                const bool left = valueOf(*node.first).asFloat() != 0;
                return Number::of(
                    int32_t{left == (node.op() == Operator::shortOr) ? left : valueOf(node.second()).asFloat() != 0});
            }
            [[fallthrough]];
        case NodeKind::prefix:
        case NodeKind::call: return operated(node);
        default: throw DebugError{"only numbers can be worked out here; ask for a point's x or y"};
        }
    }

    void write(const std::string& name, Number value) const {
        if (const auto [word, isFloat] = local(name); word) {
            *word = value.as(isFloat).bits;
            return;
        }
        const NamedValue variable = named(name);
        const Vector relative = enemy_.relative.position;
        // A debugger may also set these four, which scripts only read.
        switch (variable.number) {
        case variableNumber("LIFE"): enemy_.life = value.asInt(); return;
        case variableNumber("TIME"): enemy_.timer = value.asInt(); return;
        case variableNumber("X"):
            enemy_.position.x = value.asFloat();
            enemy_.absolute.position.x = value.asFloat() - relative.x;
            return;
        case variableNumber("Y"):
            enemy_.position.y = value.asFloat();
            enemy_.absolute.position.y = value.asFloat() - relative.y;
            return;
        default: break;
        }
        if (variable.kind == NamedValue::Kind::fixedValue || variable.access != NamedValue::Access::writable)
            throw DebugError{formatted("'{}' cannot be set", name)};
        writeVariable(field_, enemy_, variable, value.as(variable.isFloat()));
    }

private:
    static std::string pathOf(const Node& node) {
        if (node.kind != NodeKind::name && node.kind != NodeKind::member)
            throw DebugError{"only a variable has an x and a y here"};
        return (node.kind == NodeKind::member ? pathOf(*node.first) + "." : "") + std::string(node.text);
    }

    /// Returns a local's word, and whether that holds a float. The word is null if no local has this name.
    std::pair<std::optional<uint32_t>*, bool> local(std::string_view name) const {
        const ScriptThread::Call& call = thread_.calls[call_];
        const size_t end =
            call_ + 1 < thread_.calls.size() ? thread_.calls[call_ + 1].firstLocal : thread_.locals.size();
        for (size_t word = call.firstLocal; word < end; ++word)
            if (const auto offset = static_cast<int32_t>(wordSize * (word - call.firstLocal));
                call.routine->nameOfLocal(offset) == name)
                return {&thread_.locals[word], call.routine->holdsFloatAt(offset)};
        return {nullptr, false};
    }

    NamedValue named(const std::string& name) const {
        for (const auto& [number, variable] : field_.program->executable.variables)
            if (variable.name == name) return variable;
        if (const std::optional<NamedValue> value = field_.game().value(name)) return *value;
        throw DebugError{formatted("unknown variable '{}'", name)};
    }

    Number read(const std::string& name) const {
        if (const auto [word, isFloat] = local(name); word) return {isFloat, word->value_or(0)};
        const NamedValue variable = named(name);
        if (variable.isRandom()) refuseEffect();
        if (variable.kind == NamedValue::Kind::fixedValue) return Number::of(variable.number);
        return readVariable(field_, enemy_, variable).as(variable.isFloat());
    }

    Number operated(const Node& node) const {
        std::vector<Number> values;
        for (const Node& operand : node.operands()) values.push_back(valueOf(operand));
        const char wanted = anyOf(values, &Number::isFloat) ? 'f' : 'i';
        const Operation* chosen = nullptr;
        for (const Operation& operation : operationsNamed(node.text))
            if (operation.operands.size() == values.size() && (!chosen || operation.operands[0] == wanted))
                chosen = &operation;
        if (!chosen) throw DebugError{formatted("'{}' cannot be worked out here", node.text)};
        const bool takesFloats = chosen->operands[0] == 'f';
        const std::optional<Number> result = compute(*chosen, values[0].as(takesFloats), values.back().as(takesFloats));
        if (!result) throw DebugError{"division by zero"};
        return *result;
    }

    Field& field_;
    Enemy& enemy_;
    ScriptThread& thread_;
    size_t call_;
};

class FieldInspector final : public Inspector {
public:
    explicit FieldInspector(Field& field) : field_(field) {}

    std::vector<Thread> threads() override {
        std::vector<Thread> list;
        for (const Enemy& enemy : field_.enemies)
            for (const ScriptThread& thread : enemy.threads.all)
                if (!thread.calls.empty() && enemy.fate != Enemy::Fate::isGone)
                    list.push_back({thread.identity,
                                    enemy.threads.nameOf(thread, enemy.title),
                                    &thread == field_.runningThread(),
                                    {}});
        return list;
    }

    std::vector<uint32_t> stackOf(uint64_t id) override {
        std::vector<uint32_t> sites;
        const ScriptThread* thread = find(id).second;
        for (size_t index = 0; thread && index < thread->calls.size(); ++index) {
            const ScriptThread::Call& call = thread->calls[index];
            const size_t at = call.next - (index + 1 < thread->calls.size() ? 1 : 0);
            sites.push_back(call.routine->code[std::min(at, call.routine->code.size() - 1)].mark.site);
        }
        return sites;
    }

    std::vector<VariableScope> scopesOf(FrameId frame) override {
        const auto [enemy, thread] = ownersOf(frame);
        const Executable& executable = field_.program->executable;
        std::vector<Variable> locals =
            thread->frames(executable.places)[thread->calls.size() - 1 - frame.call].variables;
        for (Variable& local : locals)
            if (local.name.ends_with(".x") || local.name.ends_with(".y"))
                local.whole = local.name.substr(0, local.name.size() - 2);
        std::vector<Variable> globals = totalsOf(field_);
        for (const auto& [number, value] : field_.variables)
            if (const auto known = executable.variables.find(number); known != executable.variables.end())
                globals.push_back(shown(std::string(known->second.name), value));
        std::vector<VariableScope> scopes{
            {"Locals", std::move(locals)}, {"Enemy", variablesOf(*enemy)}, {"Globals", std::move(globals), true}};
        if (!enemy->emitters.empty()) scopes.push_back({"Emitters", emittersOf(*enemy)});
        if (std::vector<Variable> shots = shotsOf(field_); !shots.empty())
            scopes.push_back({"Bullets", std::move(shots), true});
        return scopes;
    }

    Variable evaluate(FrameId frame, const std::string& text, std::any& cache) override {
        if (!cache.has_value()) cache = parseWatched(text);
        return shown(text, namesOf(frame).valueOf(*std::any_cast<std::shared_ptr<Watched>&>(cache)->root));
    }

    void assign(FrameId frame, const std::string& name, const std::string& value) override {
        const Names names = namesOf(frame);
        names.write(name, names.valueOf(*parseWatched(value)->root));
    }

private:
    static Variable shown(std::string name, Number value) {
        return {std::move(name), value.isFloat ? "float" : "int", literalOf(value)};
    }

    std::pair<Enemy*, ScriptThread*> find(uint64_t id) const {
        for (Enemy& enemy : field_.enemies)
            for (ScriptThread& thread : enemy.threads.all)
                if (thread.identity == id && enemy.fate != Enemy::Fate::isGone) return {&enemy, &thread};
        return {};
    }

    std::pair<Enemy*, ScriptThread*> ownersOf(FrameId frame) const {
        const auto owners = find(frame.thread);
        if (!owners.second || frame.call >= owners.second->calls.size()) refuseFrame();
        return owners;
    }

    Names namesOf(FrameId frame) const {
        const auto [enemy, thread] = ownersOf(frame);
        return {field_, *enemy, *thread, frame.call};
    }

    Field& field_;
};

} // namespace

std::vector<Variable> variablesOf(const Enemy& enemy) {
    std::vector<Variable> own{{"X", "float", literalOf(Number::of(enemy.position.x))},
                              {"Y", "float", literalOf(Number::of(enemy.position.y))},
                              {"LIFE", "int", std::to_string(enemy.life)},
                              {"TIME", "int", std::to_string(enemy.timer)}};
    for (size_t index = 0; index < enemy.variables.size(); ++index) {
        const Number value = enemy.variables[index];
        if (index < Enemy::firstFloat)
            own.push_back({formatted("I{}", index), "int", literalOf(value.as(false))});
        else
            own.push_back({formatted("F{}", index - Enemy::firstFloat), "float", literalOf(value.as(true))});
    }
    return own;
}

std::vector<Variable> totalsOf(const Field& field) {
    std::vector<Variable> shown;
    if (field.bullets.peak > 0)
        shown.push_back({"most bullets", "", formatted("{} of {}", field.bullets.peak, field.rules().bullets.most)});
    if (field.bullets.lost > 0)
        shown.push_back({"bullets lost to that cap", "int", std::to_string(field.bullets.lost)});
    if (field.lasers.peak > 0)
        shown.push_back({"most lasers", "", formatted("{} of {}", field.lasers.peak, field.rules().lasers.most)});
    if (field.player.hits > 0) shown.push_back({"hits", "int", std::to_string(field.player.hits)});
    return shown;
}

void inspectField(Field& field, const StepContext& context, const std::function<void(Inspector&)>& inspection) {
    const auto guard = field.runtime.during(context);
    FieldInspector inspector(field);
    inspection(inspector);
}

void reportNextInstruction(Field& field, const StepContext& context) {
    ScriptThread& thread = *field.runningThread();
    ScriptThread::Call& call = thread.calls.back();
    if (call.next == call.routine->code.size()) return;
    const SiteMark mark = call.routine->code[call.next].mark;
    if (!mark.stops) return;
    const Probe::Phase phase = std::exchange(call.hasStopped, true) ? Probe::Phase::reached : Probe::Phase::entered;
    if (!context.probe || !context.probe->wants(mark.site)) return;
    inspectField(field, context,
                 [&](Inspector& inspector) { context.probe->reach(mark.site, phase, thread.identity, inspector); });
}

} // namespace kiln::mecl
