#include "lang/tpt2/sim/model_history.h"

#include "lang/tpt2/catalogue.h"
#include "sim/world.h"
#include "support/paths.h"

namespace kiln::tpt2 {
namespace {

using lua::GameModel;

constexpr Limit modelCalls{"model calls", 5'000'000, "calls"};
constexpr Limit differentModelCalls{"different model calls", 1'100'000, "calls"};

bool isSameValue(const Value& a, const Value& b) { return a.number == b.number && a.y == b.y && a.text == b.text; }

/// Lua's messages begin with the file's name and the line.
Span placeOfError(Session& session, SourceId source, std::string_view message) {
    const std::string prefix = std::string(fileNameOf(session.sources.path(source))) + ":";
    const std::string_view rest = message.starts_with(prefix) ? message.substr(prefix.size()) : "";
    const std::string_view text = session.sources.text(source);
    size_t begin = 0;
    for (uint64_t line = parseUnsigned(rest.substr(0, rest.find(':'))).value_or(1); line > 1 && begin < text.size();
         --line)
        begin = std::min(lineEnd(text, begin) + 1, text.size());
    return {source, begin, lineEnd(text, begin)};
}

/// A function with a misspelt name would never be called.
void checkFunctionNames(Session& session, SourceId source, const std::vector<std::string>& names) {
    const std::initializer_list<std::string_view> hooks{GameModel::frameHook, GameModel::actionHook,
                                                        GameModel::queryHook};
    for (const std::string& name : names) {
        if (isOneOf(name, hooks) || findFunction(name)) continue;
        const size_t at = session.sources.text(source).find(name);
        session.reportUnknown("function of the game",
                              at == std::string::npos ? Span(source, 0, 0) : Span(source, at, at + name.size()),
                              Speller(name).offerAll(functions()).offerAll(hooks));
    }
}

} // namespace

GameModel::Reply ModelHistory::play(GameModel& model, const Call& call) {
    return call.function ? model.call(*call.function, call.arguments) : model.beginFrame(call.arguments[0].integer());
}

void ModelHistory::bring(Runner& runner, Position position) const {
    Position common = position;
    while (common > runner.position) common = steps_[common].previous;
    if (!runner.model || common != runner.position) {
        runner = {std::make_unique<GameModel>()};
        runner.model->load(name_, source_);
    }
    std::vector<const Call*> missed;
    for (Position at = position; at != runner.position; at = steps_[at].previous) missed.push_back(steps_[at].call);
    for (auto call = missed.rbegin(); call != missed.rend(); ++call) play(*runner.model, **call);
    runner.position = position;
}

ModelHistory::Reply ModelHistory::advance(Position& position, Call call, const Location& site) {
    const std::lock_guard lock(mutex_);
    for (Position next = steps_[position].firstNext; next != 0; next = steps_[next].sibling) {
        const Call& known = *steps_[next].call;
        if (known.function != call.function ||
            !std::equal(known.arguments.begin(), known.arguments.end(), call.arguments.begin(), isSameValue))
            continue;
        position = next;
        return known.reply;
    }
    if (steps_.size() > modelCalls.most) exceedAt(modelCalls, site);
    if (calls_.size() > differentModelCalls.most) exceedAt(differentModelCalls, site);

    bring(leader_, position);
    GameModel::Reply reply = play(*leader_.model, call);
    if (reply.outcome.failed) {
        leader_ = {};
        if (reply.outcome.exceeded) exceedAt(*reply.outcome.exceeded, site);
        throw Fault{diagnosticOf(say::luaFailed, site, reply.outcome.text)};
    }
    std::string key(call.function ? call.function->name : "");
    for (const Value& argument : call.arguments) key += ' ' + argument.literal();
    key += formatted(" {} {} {}", reply.isKnown, reply.answer ? reply.answer->literal() : "nil", reply.printed);
    call.reply = {reply.isKnown, std::move(reply.answer), std::move(reply.printed)};
    const Call& kept = calls_.try_emplace(std::move(key), std::move(call)).first->second;

    const auto added = static_cast<Position>(steps_.size());
    steps_.push_back({position, 0, std::exchange(steps_[position].firstNext, added), &kept});
    position = leader_.position = added;
    return kept.reply;
}

ModelHistory::Reply ModelHistory::beginFrame(Position& position, int frame, const Location& site) {
    return advance(position, {nullptr, {Value::ofInt(frame)}, {}}, site);
}

ModelHistory::Reply ModelHistory::call(Position& position, const Function& function, std::span<const Value> arguments,
                                       const Location& site) {
    return advance(position, {&function, {arguments.begin(), arguments.end()}, {}}, site);
}

std::vector<std::pair<std::string, Value>> ModelHistory::fieldsAt(Position position) {
    const std::lock_guard lock(mutex_);
    Runner& runner = leader_.position == position ? leader_ : follower_;
    bring(runner, position);
    return runner.model->contents().fields;
}

std::unique_ptr<ModelHistory> loadModel(Session& session, const std::string& path) {
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) throw Abandoned{};
    const std::string name(fileNameOf(path));
    const std::string text(session.sources.text(*source));
    GameModel model;
    const GameModel::Reply reply = model.load(name, text);
    session.result.printed += reply.printed;
    if (reply.outcome.exceeded) session.diagnostics.exceed(*reply.outcome.exceeded, {*source, 0, 0});
    if (reply.outcome.failed)
        session.fail(say::luaFailed, placeOfError(session, *source, reply.outcome.text), reply.outcome.text);
    checkFunctionNames(session, *source, model.contents().functions);
    return std::make_unique<ModelHistory>(name, text);
}

} // namespace kiln::tpt2
