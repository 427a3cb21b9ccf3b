#include "cli/console.h"
#include "cli/inbox.h"
#include "kiln/server.h"
#include "rpc/framing.h"

namespace kiln::cli {
namespace {

Exit runLsp(const Arguments& arguments) {
    arguments.operands(0, 0);
    const std::shared_ptr<Inbox> inbox = Inbox::open();
    const DiskFileSystem disk(DiskFileSystem::Streams::refused);
    bool connected = true;
    LanguageServer server(disk, [&](const std::string& message) {
        connected = connected && !writeFiles({{"-", rpc::framed(message)}});
    });
    for (std::vector<std::string> messages; connected && !server.exitStatus() && inbox->take(messages);)
        server.receive(messages);
    return server.exitStatus() == 0 ? Exit::done : Exit::badInput;
}

constexpr Option lspOptions[] = {{"stdio", 0, "", "accepted for editors that pass it; there is no other transport"}};

} // namespace

constinit const Command lspCommand{
    "lsp", "the language server for editors, on the standard streams", "", lspOptions, "  kiln lsp\n", runLsp};

} // namespace kiln::cli
