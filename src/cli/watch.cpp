#include "cli/watch.h"

#include "cli/console.h"
#include "cli/observed_disk.h"

#include <thread>

namespace kiln::cli {

Exit onceOrWatching(const Arguments& arguments, const Work& work) {
    std::vector<std::string> written;
    const DiskFileSystem disk;
    if (!arguments.has("watch")) return work(disk, written);
    for (const std::string& operand : arguments.operands(0))
        if (operand == "-") throw UsageError{"standard input cannot be watched"};
    // Polling sees what notifications miss: shared folders, and editors that save by renaming.
    constexpr std::chrono::milliseconds interval(100);
    for (bool isFirst = true;; isFirst = false) {
        ObservedDisk files(disk);
        written.clear();
        Exit outcome = Exit::badInput;
        try {
            outcome = work(files, written);
        } catch (const InputError&) {
            // The next save may mend it.
        } catch (const UsageError& error) {
            // The command line was right once, so it is a file that has changed: a checkout may remove one for a
            // moment.
            if (isFirst) throw;
            complain(error.message);
        }
        files.accept(written);
        printError(outcome == Exit::done ? "kiln: done; watching for changes\n"
                                         : "kiln: failed; watching for changes\n");
        while (!files.changed()) std::this_thread::sleep_for(interval);
        // A save may take several steps.
        std::this_thread::sleep_for(interval / 4);
    }
}

} // namespace kiln::cli
