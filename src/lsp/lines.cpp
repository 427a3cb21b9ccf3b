#include "lsp/lines.h"

#include "source/code_page_detector.h"
#include "source/encoding.h"
#include "source/shift_jis.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln::lsp {
namespace {

size_t widthOf(size_t utf8Size, Units units) {
    if (units == Units::utf8) return utf8Size;
    return units == Units::utf16 && utf8Size == 4 ? 2 : 1;
}

} // namespace

Charset charsetOf(std::string_view text, bool expectsJapanese) {
    if (isValidUtf8(text)) return Charset::utf8;
    const CodePage codePage = expectsJapanese ? CodePage::shiftJis : detectCodePage(text);
    if (codePage == CodePage::shiftJis) return Charset::shiftJis;
    // A wrong count would make an edit damage the file, so a guess of `western` is not enough here.
    const auto mayBeOneCharacter = [](char a, char b) { return !isAscii(a) && !isAscii(b); };
    const bool hasPairs = std::adjacent_find(text.begin(), text.end(), mayBeOneCharacter) != text.end();
    return codePage == CodePage::western && !hasPairs ? Charset::western : Charset::unknown;
}

Lines::Lines(std::string_view text, Units units, Charset charset, bool followsMark)
    : text_(text), units_(units), charset_(charset), markWidth_(followsMark ? widthOf(3, units) : 0) {
    for (size_t at = 0; at < text.size(); ++at)
        if (text[at] == '\n' || (text[at] == '\r' && charAt(text, at + 1) != '\n')) starts_.push_back(at + 1);
    constexpr size_t spacing = 128;
    for (size_t line = 0; line < starts_.size(); ++line) {
        const size_t end = line + 1 < starts_.size() ? starts_[line + 1] : text.size();
        for (Cursor cursor = startOf(line); cursor.offset + 2 * spacing < end; milestones_.push_back(cursor))
            for (const size_t next = cursor.offset + spacing; cursor.offset < next;) advance(cursor);
    }
}

size_t Lines::lineOf(size_t offset) const {
    return static_cast<size_t>(std::upper_bound(starts_.begin(), starts_.end(), offset) - starts_.begin()) - 1;
}

Lines::Cursor Lines::startOf(size_t line) const {
    return {line < starts_.size() ? starts_[line] : text_.size(), line == 0 ? markWidth_ : 0};
}

bool Lines::endsLine(size_t offset) const { return offset >= text_.size() || isOneOf(text_[offset], "\r\n"); }

void Lines::advance(Cursor& cursor) const {
    const size_t at = cursor.offset;
    if (charset_ == Charset::utf8 || isAscii(text_[at])) {
        const size_t size = characterSizeAt(text_, at);
        cursor = {at + size, cursor.character + widthOf(size, units_)};
        return;
    }
    const bool isJapanese = charset_ == Charset::shiftJis;
    const std::string_view bytes = text_.substr(at, isJapanese ? legacySizeAt(text_, at) : 1);
    const std::string utf8 = isJapanese ? shiftJisToUtf8(bytes) : legacyToUtf8(std::string(bytes));
    cursor = {at + bytes.size(), cursor.character + widthOf(characterSizeAt(utf8, 0), units_)};
}

size_t Lines::offsetOf(const Json& position) const {
    const Json& line = position.at("line");
    const Json& character = position.at("character");
    if (!line.is_number_unsigned() || !character.is_number_unsigned())
        throw RequestError{RequestError::invalidParameters, "a position is two whole numbers from 0"};
    Cursor cursor = startOf(line.get<size_t>());
    for (const auto wanted = character.get<size_t>(); cursor.character < wanted && !endsLine(cursor.offset);)
        advance(cursor);
    return cursor.offset;
}

std::pair<size_t, size_t> Lines::lineAndCharacter(size_t offset) const {
    const size_t line = lineOf(offset);
    Cursor cursor = startOf(line);
    const auto beyond = std::partition_point(milestones_.begin(), milestones_.end(),
                                             [&](const Cursor& each) { return each.offset <= offset; });
    if (beyond != milestones_.begin() && beyond[-1].offset > cursor.offset) cursor = beyond[-1];
    while (cursor.offset < std::min(offset, text_.size())) advance(cursor);
    return {line, cursor.character};
}

Json Lines::positionOf(size_t offset) const {
    const auto [line, character] = lineAndCharacter(offset);
    return {{"line", line}, {"character", character}};
}

std::pair<size_t, size_t> Lines::extentOf(const Location& location) const {
    // A diagnostic's column counts UTF-8 characters and stray bytes, whatever the text's charset.
    const auto offset = [&](int column) {
        size_t at = startOf(static_cast<size_t>(std::max(location.line, 1) - 1)).offset;
        for (int passed = 1; passed < column && !endsLine(at); ++passed) at += characterSizeAt(text_, at);
        return at;
    };
    return {offset(location.column), offset(location.endColumn)};
}

bool Lines::isCertain(size_t offset) const {
    if (charset_ != Charset::unknown) return true;
    const std::string_view before = text_.substr(0, offset).substr(starts_[lineOf(offset)]);
    return allOf(before, isAscii);
}

} // namespace kiln::lsp
