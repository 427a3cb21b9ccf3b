#include "lang/mnu/sema/font.h"

#include "draw/letters.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln::mnu {

int glyphWidth(char32_t character, bool big) {
    const auto pick = [big](int small, int large) { return big ? large : small; };
    if (character >= 'a' && character <= 'z') character -= 'a' - 'A';
    switch (character) {
    case '\'': return 2;
    case '!':
    case ',':
    case '.':
    case ':': return pick(2, 3);
    case '1':
    case 'I': return pick(2, 5);
    case ' ':
    case '(':
    case ')':
    case ';':
    case '_': return pick(3, 4);
    case '-': return pick(4, 5);
    case 'N':
    case 'T':
    case 'X':
    case 'Y': return pick(6, 7);
    case 159: return pick(3, 0);
    case '%':
    case '*':
    case '+':
    case '/':
    case '?':
    case 128:
    case 142:
    case 153:
    case 154:
    case 156:
    case 255: return pick(6, 8);
    default:
        return character < 128 && (isDigit(static_cast<char>(character)) || isUpper(static_cast<char>(character)))
                   ? pick(6, 8)
                   : 0;
    }
}

int textWidth(std::string_view text, bool big) {
    int width = 0;
    for (size_t at = 0; at < text.size();) width += glyphWidth(nextCharacter(text, at), big);
    return width;
}

void drawText(draw::Image& image, int left, int top, std::string_view text, bool big, draw::Colour ink) {
    const std::string upper = upperCased(text);
    for (size_t at = 0; at < upper.size();) {
        const char32_t character = nextCharacter(upper, at);
        draw::drawLetter(image, left, top, character, big, ink);
        left += glyphWidth(character, big);
    }
}

} // namespace kiln::mnu
