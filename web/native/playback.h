#pragma once

#include "debug/player.h"
#include "lsp/workspace.h"

namespace kiln {

/// The player, as the page asks for it. web/src/player/protocol.ts has the requests and the replies.
class Playback {
public:
    explicit Playback(const FileSystem& files) : files_(files) {}

    /// The reply has `error` if the request could not be carried out.
    std::string answer(const std::string& request);
    /// The pixels of the latest reply, if it has a `picture`.
    const draw::Colour* pixels() const { return picture_ ? picture_->pixels.data() : nullptr; }

private:
    using Json = lsp::Json;

    Json carryOut(const Json& request);
    /// Gives the path of what is played.
    Json load(const Json& parameters);
    void act(const Json& request, Json& reply);
    void listSounds(Json& list);
    Json breakpointsFound(int horizon);
    Json view();
    Json rows(const Json& wanted);

    const FileSystem& files_;
    std::optional<lsp::Workspace> workspace_;
    std::optional<Player> player_;
    /// The number of each sound that has been sent, by the address of its bytes.
    std::map<const char*, size_t> clips_;
    const draw::Image* picture_ = nullptr;
};

} // namespace kiln
