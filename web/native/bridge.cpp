// The library as a WebAssembly module: the language server and the player, over files that the page keeps in memory.
#include "kiln/server.h"
#include "playback.h"
#include "support/text.h"

/// imports.js has this. A search keeps the worker busy, so its progress cannot wait for the reply.
extern "C" void showProgress(double part);

namespace {

struct Editor {
    Editor() { server.onProgress(showProgress); }

    kiln::MemoryFileSystem files;
    /// Messages for the page, each with a line feed behind it.
    std::string outbox;
    kiln::LanguageServer server{files, [this](const std::string& message) { outbox.append(message) += '\n'; }};
    kiln::Playback playback{files};
};

Editor& editor() {
    static Editor instance;
    return instance;
}

} // namespace

extern "C" {

[[gnu::used]] void setFile(const char* path, const char* bytes, size_t size) {
    editor().files.set(path, {bytes, size});
}

[[gnu::used]] void removeFile(const char* path) { editor().files.remove(path); }

/// Takes and gives a message on each line. The result lasts until the next call.
[[gnu::used]] const char* receive(const char* lines) {
    editor().outbox.clear();
    const std::vector<std::string_view> messages = kiln::split(lines, '\n');
    editor().server.receive(std::vector<std::string>(messages.begin(), messages.end()));
    return editor().outbox.c_str();
}

/// The result lasts until the next call, and so do the pixels of its picture.
[[gnu::used]] const char* play(const char* request) {
    editor().outbox = editor().playback.answer(request);
    return editor().outbox.c_str();
}

[[gnu::used]] const void* pixels() { return editor().playback.pixels(); }
}
