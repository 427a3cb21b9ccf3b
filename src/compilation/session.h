#pragma once

#include "compilation/loader.h"
#include "ide/index.h"
#include "support/arena.h"
#include "support/at_exit.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln {

enum class Purpose {
    /// Make the result, and stop early where an error has spoilt it.
    build,
    /// Understand as much as possible, even after errors, and make no result. Editors and the formatter need this.
    analyse,
};

/// The parts that every stage of one compilation shares, and the short ways to report through them.
class Session {
public:
    Session(const FileSystem& fileSystem, const Options& given, Purpose why = Purpose::build, Index* names = nullptr)
        : files(fileSystem), options(given), purpose(why), index(names) {}

    const FileSystem& files;
    const Options& options;
    const Purpose purpose;
    /// Takes the definitions and uses, if anyone wants them.
    Index* const index;
    Sources sources;
    Result result;
    Diagnostics diagnostics{sources, options, result.diagnostics};
    SourceLoader loader{files, options, sources, diagnostics, result};

    bool failed() const { return diagnostics.failed(); }
    bool wantsResult() const { return purpose == Purpose::build && !options.checksOnly && !failed(); }
    /// Whether the next stage is worth running.
    bool goesOn() const { return purpose == Purpose::analyse || !failed(); }

    void noteUse(Span site, std::string_view name, Span definition) const {
        if (index) index->use(site, name, definition);
    }

    /// The path asked for, or else `input` with this extension.
    std::string outputPath(std::string_view input, std::string_view extension) const;
    void produce(std::string path, std::string bytes, ResultKind kind = {});

    template <class... Parameters>
    Report report(const Message<Parameters...>& message, Span span, std::type_identity_t<Parameters>... arguments) {
        return diagnostics.report(message, span, arguments...);
    }
    template <class... Parameters>
    [[noreturn]] void fail(const Message<Parameters...>& message, Span span,
                           std::type_identity_t<Parameters>... arguments) {
        report(message, span, arguments...).abandon();
    }
    Report reportUnknown(std::string_view what, Span span, const Speller& speller, bool isTolerable = false);
    Report reportDuplicate(std::string_view what, std::string_view name, Span span, Span first,
                           bool isTolerable = false);
    /// An empty `found` is the end of the file.
    [[noreturn]] void failExpecting(std::string_view wanted, Span span, std::string_view found);
    /// Reports the character at `offset`, and returns its size.
    size_t reportStray(std::string_view text, size_t offset, Span span);
    [[gnu::always_inline]] void enforce(const Limit& limit, size_t amount, const Span& span) {
        diagnostics.enforce(limit, amount, span);
    }

    /// Memory that lives as long as the session, for nodes and their text.
    template <class T> T* make(const T& value) { return arena_.make(value); }
    template <class T> std::span<T> keepAll(std::span<const T> items) { return arena_.copy(items); }
    std::string_view keep(std::string_view text) { return arena_.keep(text); }
    char* allocate(size_t size) { return arena_.allocate<char>(size); }

private:
    friend class Nesting;

    Arena arena_;
    size_t depth_ = 0;
};

/// Held by each level of a recursive stage, so that depth is bounded by a limit and not by the call stack.
class Nesting {
public:
    Nesting(Session& session, const Span& span) : session_(session) {
        session.enforce(limits::nesting, session.depth_ + 1, span);
        ++session.depth_;
    }
    ~Nesting() { --session_.depth_; }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;

private:
    Session& session_;
};

} // namespace kiln
