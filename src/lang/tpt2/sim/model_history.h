#pragma once

#include "compilation/session.h"
#include "lang/tpt2/lua/game_model.h"

#include <mutex>

namespace kiln::tpt2 {

/// A Lua state cannot be copied, but a world must be. A model answers alike whenever it has seen the same calls, so a
/// world holds only its position in a tree of all the calls made so far. The tree remembers each reply, and plays the
/// model again from its start when a world goes a new way from an earlier position.
class ModelHistory {
public:
    /// A position stands for all the calls that led to it. Position 0 is the start.
    using Position = uint32_t;

    struct Reply {
        bool isKnown = false;
        std::optional<Value> answer;
        std::string printed;
    };

    ModelHistory(std::string name, std::string source) : name_(std::move(name)), source_(std::move(source)) {}

    /// These two move the position on. They throw a `Fault` at `site` if the model fails.
    Reply beginFrame(Position& position, int frame, const Location& site);
    Reply call(Position& position, const Function& function, std::span<const Value> arguments, const Location& site);
    std::vector<std::pair<std::string, Value>> fieldsAt(Position position);

private:
    struct Call {
        /// The function is null for the start of a frame, whose number is then the one argument.
        const Function* function;
        std::vector<Value> arguments;
        Reply reply;
    };
    struct Step {
        Position previous = 0;
        Position firstNext = 0;
        Position sibling = 0;
        const Call* call = nullptr;
    };
    /// A running model, and the position that it has reached.
    struct Runner {
        std::unique_ptr<lua::GameModel> model;
        Position position = 0;
    };

    Reply advance(Position& position, Call call, const Location& site);
    void bring(Runner& runner, Position position) const;
    static lua::GameModel::Reply play(lua::GameModel& model, const Call& call);

    std::string name_;
    std::string source_;
    std::mutex mutex_;
    /// A step always comes after the one that led to it.
    std::deque<Step> steps_{1};
    /// Each different call with its reply is kept once, by its text.
    std::map<std::string, Call> calls_;
    /// One model goes new ways. The other follows a debugger, which looks at earlier positions.
    Runner leader_;
    Runner follower_;
};

/// Abandons if the file is no model.
std::unique_ptr<ModelHistory> loadModel(Session& session, const std::string& path);

} // namespace kiln::tpt2
