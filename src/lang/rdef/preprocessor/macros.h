#pragma once

#include "compilation/session.h"
#include "lang/rdef/preprocessor/scanner.h"

#include <unordered_map>

namespace kiln::rdef {

using Pieces = std::vector<Piece>;

/// C's macros.
class Macros {
public:
    explicit Macros(Session& session) : session_(session) {}

    /// `rest` is what follows the name on the line of `#define`.
    void define(const Piece& name, std::span<const Piece> rest);
    void undefine(const Piece& name);
    /// Saves and restores what a name means, or that it means nothing.
    void push(std::string_view name);
    void pop(std::string_view name);
    bool has(std::string_view name) const { return byName_.contains(name); }
    /// This overload also records a use of the name, for editors.
    bool isDefined(const Piece& name) const;
    /// This count grows whenever a macro is defined or removed.
    size_t changes() const { return changes_; }

    /// A call at the end may take its arguments from `rest`.
    Pieces expand(std::span<const Piece> pieces, Scanner* rest = nullptr);
    /// Counts work toward the limits.
    void charge(size_t bytes, Span site);

private:
    struct Macro {
        Piece name;
        /// A macro that is used without brackets has no parameter list.
        std::optional<std::unordered_map<std::string_view, size_t>> parameters = {};
        /// The last parameter takes all further arguments.
        bool isVariadic = false;
        Pieces body = {};
        std::string_view note = {};
        bool isExpanding = false;
    };
    class Input;

    size_t readParameters(Macro& macro, std::span<const Piece> rest);
    std::vector<Pieces> readArguments(const Macro& macro, const Piece& name, Input& input);
    Pieces substituted(const Macro& macro, const Piece& name, const std::vector<Pieces>& arguments);
    Piece stringOf(const Pieces& argument, Span span);
    Piece pasted(const Piece& left, const Piece& right, Span span);

    Session& session_;
    std::unordered_map<std::string_view, Macro> byName_;
    std::unordered_map<std::string_view, std::vector<std::optional<Macro>>> pushed_;
    size_t changes_ = 0;
    size_t steps_ = 0;
    size_t bytes_ = 0;
};

} // namespace kiln::rdef
