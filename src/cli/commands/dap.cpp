#include "cli/console.h"
#include "cli/inbox.h"
#include "kiln/debug_adapter.h"
#include "platform/system.h"
#include "rpc/framing.h"

namespace kiln::cli {
namespace {

Exit runDap(const Arguments& arguments) {
    arguments.operands(0, 0);
    const std::shared_ptr<Inbox> inbox = Inbox::open();
    const DiskFileSystem disk(DiskFileSystem::Streams::refused);
    bool connected = true;
    DebugAdapter adapter(disk, system::workingFolder(), [&](const std::string& message) {
        connected = connected && !writeFiles({{"-", rpc::framed(message)}});
    });
    for (std::vector<std::string> messages;
         connected && !adapter.isDone() && inbox->take(messages, !adapter.isBusy());) {
        for (const std::string& message : messages) adapter.receive(message);
        adapter.work();
    }
    // nvim-dap ends the input without a `disconnect`, and shows any status but 0 as a failure.
    return connected ? Exit::done : Exit::badInput;
}

} // namespace

constinit const Command dapCommand{"dap", "the debugger for editors, on the standard streams", "", {}, "  kiln dap\n",
                                   runDap};

} // namespace kiln::cli
