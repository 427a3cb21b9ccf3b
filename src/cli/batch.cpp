#include "cli/batch.h"

#include "cli/console.h"
#include "cli/progress.h"
#include "support/format.h"
#include "support/paths.h"
#include "support/text.h"

#include <set>

namespace kiln::cli {
namespace {

/// Whether the one unit's result goes into `output`, and is not `output` itself.
bool holdsResult(const std::string& output, const Unit& unit, const FileSystem& files) {
    // A result that is a folder exists after the first build, which must not move the second's.
    return isSpeltAsFolder(output) || (!unit.makesFolder && files.kind(output) == FileKind::folder);
}

} // namespace

Batch planBatch(const Arguments& arguments, const FileSystem& files) {
    arguments.choice(languageOption);
    const std::vector<std::string>& operands = arguments.operands(1);
    const std::string output = arguments.value("output");
    Batch batch;
    std::set<std::string> seen;
    for (const std::string& operand : operands) {
        const FileKind kind = files.kind(operand);
        std::vector<Unit> units = findUnits(operand, files, arguments.value("language"));
        if (kind == FileKind::missing || units.empty()) {
            complain(kind == FileKind::missing ? formatted("cannot find '{}'", operand)
                     : kind == FileKind::folder
                         ? formatted("there is no source file under '{}'", operand)
                         : formatted("cannot tell the language of '{}'; use --language", operand));
            batch.complete = false;
            continue;
        }
        for (Unit& unit : units) {
            if (!seen.insert(normalPath(unit.input)).second) continue;
            const bool onlyInput = operands.size() == 1 && units.size() == 1 && unit.input == operand;
            if (!output.empty() && onlyInput && !holdsResult(output, unit, files)) {
                unit.output = output;
            } else if (!output.empty()) {
                // A folder's layout is repeated under the output, so equal names in it cannot collide.
                const std::string_view inside = kind == FileKind::folder
                                                    ? std::string_view(unit.output).substr(joinPath(operand, "").size())
                                                    : fileNameOf(unit.output);
                unit.output = joinPath(output, inside);
            }
            batch.units.push_back(std::move(unit));
        }
    }
    return batch;
}

Options batchOptions(const Arguments& arguments) {
    Options options;
    options.includeFolders = arguments.values("include");
    for (const std::string& folder : options.includeFolders)
        if (DiskFileSystem().kind(folder) != FileKind::folder)
            warn(formatted("there is no include folder '{}'", folder));
    options.mecl.stockEngine = arguments.choice(engineOption) == 1;
    const char* fixedTime = std::getenv("SOURCE_DATE_EPOCH");
    options.timestamp = parseInteger(fixedTime ? fixedTime : "").value_or(std::time(nullptr));
    return options;
}

void runInParallel(const Arguments& arguments, size_t count, const std::function<void(size_t)>& work) {
    auto jobs = static_cast<size_t>(arguments.number("jobs", 0, 1, 1024));
    // Replacing a file waits for the disk, so a few more jobs than cores keep them busy.
    if (jobs == 0 && count > 1) jobs = std::thread::hardware_concurrency() + 2;
    Progress progress(count);
    std::atomic<size_t> next = 0;
    const auto drain = [&] {
        for (size_t index = next++; index < count; index = next++) {
            work(index);
            progress.advance();
        }
    };
    std::vector<std::thread> workers;
    while (workers.size() + 1 < std::min(jobs, count)) workers.emplace_back(drain);
    drain();
    for (std::thread& worker : workers) worker.join();
}

} // namespace kiln::cli
