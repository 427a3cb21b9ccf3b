// The library as a WebAssembly module: the language server, over files that the page keeps in memory.
#include "kiln/server.h"
#include "support/text.h"

namespace {

struct Editor {
    kiln::MemoryFileSystem files;
    /// Messages for the page, each with a line feed behind it.
    std::string outbox;
    kiln::LanguageServer server{files, [this](const std::string& message) { outbox.append(message) += '\n'; }};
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
}
