#pragma once

#include "lang/mecl/syntax/preprocessor.h"

namespace kiln::mecl {

/// The masks of four values between colons. All that comes after Lunatic takes the fourth, and no other.
std::array<uint8_t, 4> usualColons(const Game& game);

/// Collects the directives that describe a script as a whole, in either syntax.
class ScriptSettings {
public:
    /// `encoding` holds unless the options or a directive name one.
    ScriptSettings(Session& session, Tables& tables, std::optional<MeclEncoding> encoding);

    /// Applies one of `scriptDirectives`. `isUtf8` describes the file that the directive stands in.
    void apply(const Directive& directive, bool isUtf8);
    /// A source's text as the game's bytes. Text that is not UTF-8 passes as it is.
    std::string gameText(std::string_view text, bool isUtf8, Span span) const;
    std::array<uint8_t, 4> colons() const { return colons_.value_or(usualColons(tables_.game())); }

    /// The game loads files with it whose subs are not known here.
    bool namesOtherScripts() const;

    EclHeader header;
    /// Each statement becomes the same instructions wherever it stands, and the subs keep their order.
    bool isExact = false;
    /// This tells where each part of `header.layout` is given.
    std::map<std::string, Span, std::less<>> layoutSpans;

private:
    void addName(const Directive& directive, bool isUtf8);
    void chooseGame(const Directive& directive);
    void setColons(const Directive& directive);
    void addLayout(const Directive& directive);
    void loadMap(const Directive& directive);

    Session& session_;
    Tables& tables_;
    std::optional<MeclEncoding> encoding_;
    std::optional<std::array<uint8_t, 4>> colons_;
    size_t listSize_ = 0;
};

/// Finds a file that a directive names: beside its source, where letter case does not matter, or in an include folder.
std::string findNamedFile(Session& session, const Directive& directive);

} // namespace kiln::mecl
