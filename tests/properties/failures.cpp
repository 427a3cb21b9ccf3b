#include "kiln/kiln.h"
#include "support/arena.h"
#include "support/invariant.h"

// The catalogues share a namespace. Together, two messages of one name fail to compile instead of being merged.
#include "lang/mecl/catalogue.h"
#include "lang/mnu/catalogue.h"
#include "lang/mtl/catalogue.h"
#include "lang/rdef/catalogue.h"
#include "lang/tpt2/catalogue.h"

#include <gtest/gtest.h>

namespace kiln {
namespace {

/// Stands in for a fault anywhere inside a compilation.
struct FailingFiles final : FileSystem {
    explicit FailingFiles(void (*failure)()) : fail(failure) {}
    void (*fail)();

    std::optional<std::string> read(const std::string&, std::string&) const override {
        fail();
        return "";
    }
    FileKind kind(const std::string&) const override { return FileKind::file; }
    std::vector<FolderEntry> list(const std::string&) const override { return {}; }
};

std::string codeAfter(void (*failure)()) {
    const Result result = compile("", {"a.rdef"}, FailingFiles(failure));
    return result.ok() || !result.artifacts.empty() ? "" : result.diagnostics[0].code;
}

void exhaustMemory() { throw std::bad_alloc(); }
void breakInvariant() { ensure(false, "this holds"); }

TEST(Failures, EndInADiagnosticAndNoResult) {
    EXPECT_EQ(codeAfter(exhaustMemory), "out-of-memory");
    EXPECT_EQ(codeAfter(breakInvariant), "internal-error");
}

TEST(Failures, UseOfAnArenasFreedMemoryIsCaughtByTheSanitizer) {
    if (!poisonsMemory) GTEST_SKIP() << "this build has no address sanitizer";
    Arena arena;
    const Arena::Mark mark = arena.mark();
    volatile int* const stale = arena.make(1);
    arena.rewind(mark);
    EXPECT_DEATH(*stale = 2, "use-after-poison");
}

} // namespace
} // namespace kiln
