#include "support.h"

namespace kiln::test {
namespace {

const std::string examples = KILN_EXAMPLES;

/// A refusal has a reason with a place, and no output. Anything worse is for the sanitizers to find.
void expectOrderly(const Result& result, int seed) {
    if (result.ok()) return;
    EXPECT_TRUE(result.artifacts.empty()) << "seed " << seed;
    for (const Diagnostic& diagnostic : result.diagnostics)
        EXPECT_FALSE(diagnostic.location.path.empty()) << "seed " << seed << ": " << diagnostic.message;
}

int rounds() {
    const char* asked = std::getenv("KILN_DAMAGE_ROUNDS");
    return asked ? std::atoi(asked) : 400;
}

TEST(DamagedInput, SourcesAreCompiledOrRefused) {
    const DiskFileSystem disk;
    Options options;
    options.lint = true;
    const std::pair<const char*, const char*> cases[] = {{"/rdef/Kiln.rdef", "/rdef/Kiln.rdef"},
                                                         {"/mnu/options.mnu", "/mnu/options.mnu"},
                                                         {"/tpt2/miner/main.tpt2", "/tpt2/miner/main.tpt2"},
                                                         {"/tpt2/miner/lib.tpt2", "/tpt2/miner/dig.tpt2"},
                                                         {"/mecl/stage.mecl", "/mecl/stage.mecl"},
                                                         {"/mtl/potter/moves.mtl", "/mtl/potter/potter.def"},
                                                         {"/mtl/potter/combat.inc", "/mtl/potter/potter.def"},
                                                         {"/mtl/potter/potter.def", "/mtl/potter/potter.def"}};
    for (const auto& [damaged, input] : cases) {
        std::string error;
        const std::string text = disk.read(examples + damaged, error).value();
        for (int seed = 0; seed < rounds(); ++seed) {
            MemoryFileSystem files(&disk);
            files.set(examples + damaged, Dice(seed).damage(text));
            expectOrderly(compile("", {examples + input}, files, options), seed);
        }
    }
}

TEST(DamagedInput, CompiledFilesAreDecompiledOrRefused) {
    Options options;
    options.tpt2.format = Tpt2Format::v0;
    for (const auto& [language, input] :
         {std::pair("rdef", "/rdef/Kiln.rdef"), {"tpt2", "/tpt2/miner"}, {"mecl", "/mecl/stage.mecl"}}) {
        const std::string bytes = onlyArtifact(compile(language, {examples + input}, DiskFileSystem(), options), input);
        for (int seed = 0; seed < rounds(); ++seed)
            expectOrderly(decompile(language, {"file"}, oneFile("file", Dice(seed).damage(bytes))), seed);
    }
}

} // namespace
} // namespace kiln::test
