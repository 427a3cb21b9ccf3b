#pragma once

#include "kiln/kiln.h"
#include "support/format.h"

#include <gtest/gtest.h>

#include <random>

namespace kiln::test {

/// The standard distributions differ between libraries, and a seed must mean one case everywhere.
class Dice {
public:
    explicit Dice(int seed) : engine_(static_cast<uint32_t>(seed)) {}

    int below(size_t count) { return static_cast<int>(engine_() % count); }
    int between(int least, int most) { return least + below(static_cast<size_t>(most - least) + 1); }
    bool oneIn(size_t count) { return below(count) == 0; }
    template <class Item> Item pick(std::initializer_list<Item> items) { return items.begin()[below(items.size())]; }
    std::string bytes(int count) {
        std::string text;
        while (count-- > 0) text += static_cast<char>(oneIn(2) ? below(256) : between(32, 126));
        return text;
    }

    /// Changes, removes or repeats a few pieces.
    std::string damage(std::string text) {
        for (int edits = between(1, 3); edits > 0 && !text.empty(); --edits) {
            const auto at = static_cast<size_t>(below(text.size()));
            const auto size = static_cast<size_t>(between(1, 12));
            switch (below(4)) {
            case 0: text[at] = static_cast<char>(below(256)); break;
            case 1: text[at] = text[static_cast<size_t>(below(text.size()))]; break;
            case 2: text.erase(at, oneIn(8) ? std::string::npos : size); break;
            default: text.insert(at, text.substr(static_cast<size_t>(below(text.size())), size));
            }
        }
        return text;
    }

private:
    std::mt19937 engine_;
};

inline std::string onlyArtifact(const Result& result, const std::string& input) {
    EXPECT_EQ(result.artifacts.size(), 1U) << renderText(result.diagnostics) << input;
    return result.artifacts.empty() ? "" : result.artifacts[0].bytes;
}

inline MemoryFileSystem oneFile(const std::string& name, const std::string& bytes) {
    MemoryFileSystem files;
    files.set(name, bytes);
    return files;
}

inline std::string compiled(const std::string& name, const std::string& source, const Options& options = {}) {
    return onlyArtifact(compile("", {name}, oneFile(name, source), options), source);
}

inline std::string decompiled(const std::string& name, const std::string& bytes, Options options = {}) {
    options.output = "-";
    return onlyArtifact(decompile("", {name}, oneFile(name, bytes), options), "");
}

} // namespace kiln::test
