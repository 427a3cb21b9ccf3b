#include "lang/mnu/preview/picture.h"

#include "draw/shapes.h"
#include "lang/mnu/catalogue.h"
#include "lang/mnu/ir/cpp_text.h"
#include "lang/mnu/preview/game_strings.h"
#include "lang/mnu/sema/font.h"
#include "lang/mnu/sema/navigation.h"
#include "support/portable_math.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::mnu {
namespace {

using enum Property;
using draw::Box;
using draw::rgb;

constexpr uint32_t palette[16] = {0x000024, 0xB4B4B4, 0xFCFCFC, 0x000000, 0x6C2400, 0xB44800, 0xFC6C00, 0x6C6C6C,
                                  0x242424, 0x484848, 0xFC0000, 0x0000FC, 0x6C0024, 0x9090FC, 0x249000, 0xFCFC00};

/// A gradient along the screen's diagonal, and the frame around it.
struct Background {
    uint32_t start, middle, end, frame;
};

constexpr Background backgroundOf(int number) {
    switch (number) {
    case 3:
    case 8: return {0x000000, 0x000084, 0x0000FF, 0xB4B4B4};
    case 4:
    case 5: return {0x6C2400, 0xB46000, 0xFCB400, 0xFC6C00};
    case 6: return {0x6C2400, 0xB46000, 0xFCB400, 0xFCFC00};
    case 10: return {0xFC0000, 0xFC3838, 0xFC7474, 0xB4B4B4};
    case 11: return {0x6C0024, 0x9830B4, 0x9090FF, 0x9090FC};
    case 12: return {0x6C2400, 0xB46000, 0xFCB400, 0xFC0000};
    case 13: return {0x0000FC, 0x288CE8, 0x50D8D8, 0xB4B4B4};
    case 14:
    case 15: return {0x102000, 0x64B000, 0xFCFC00, 0xB4B4B4};
    default: return {0x242424, 0x907C7C, 0xF4B4B4, 0xB4B4B4};
    }
}

constexpr int leftAligned = 0x8000;
constexpr int rightAligned = 0x4000;
constexpr int tallestUnframed = 8;

std::optional<Box> boxOf(const Entry& entry) {
    for (const Property part : {x, y, width, height})
        if (!entry.value(part).isNumber()) return std::nullopt;
    const auto word = [](int64_t value, int64_t shift) {
        return static_cast<int16_t>(static_cast<uint16_t>(value) + static_cast<uint16_t>(shift));
    };
    return Box{word(entry.value(x).number, entry.menuX) + screenMargin, word(entry.value(y).number, entry.menuY),
               word(entry.value(width).number, 0), word(entry.value(height).number, 0)};
}

class MenuPainter {
public:
    MenuPainter(Session& session, const Menu& menu) : session_(session), menu_(menu), gameStrings_(session) {}

    draw::Image paint() {
        for (const Entry* entry : menu_.byOrdinal) {
            if (isHidden(*entry)) continue;
            if (const std::optional<Box> box = boxOf(*entry))
                paintContent(*entry, paintBackground(*entry, *box));
            else
                session_.report(say::notDrawn, entry->span);
        }
        const Entry* selected = entryAt(menu_, menu_.initialEntry);
        if (const auto box = selected && !isHidden(*selected) ? boxOf(*selected) : std::nullopt)
            image_.outline(*box, rgb(palette[2]));
        return std::move(image_);
    }

private:
    /// Returns the room inside the frames.
    Box paintBackground(const Entry& entry, Box box) {
        const Box seen = image_.clipped(box);
        work_ += 4 * static_cast<size_t>(seen.width * seen.height);
        session_.enforce(limits::drawing, work_, entry.span);
        const Expr colour = entry.inherited(color);
        if (entry[customDrawBackground] || !colour.isNumber()) paintPlaceholder(box, false);
        if (!colour.isNumber() || (colour.number & 15) == 0) return box;
        const Background background = backgroundOf(static_cast<int>(colour.number & 15));
        for (int row = seen.y; row < seen.y + seen.height; ++row)
            for (int column = seen.x; column < seen.x + seen.width; ++column) {
                const double along = 2 * std::sqrt((column * column + row * row) / (320.0 * 320 + 200 * 200));
                image_.at(column, row) = along < 1 ? mix(rgb(background.start), rgb(background.middle), along)
                                                   : mix(rgb(background.middle), rgb(background.end), along - 1);
            }
        const bool framed = box.height > tallestUnframed;
        const int64_t inner = colour.number >> 4 & 15;
        if (framed) image_.outline(box, rgb(background.frame));
        if (inner != 0) image_.outline(box.inset(1), rgb(palette[inner]));
        return box.inset((framed ? 1 : 0) + (inner != 0 ? 1 : 0));
    }

    void paintPlaceholder(Box box, bool hatched) {
        const Box seen = image_.clipped(box);
        for (int row = seen.y; row < seen.y + seen.height; ++row)
            for (int column = seen.x; column < seen.x + seen.width; ++column) {
                const bool edge =
                    row == box.y || row == box.y + box.height - 1 || column == box.x || column == box.x + box.width - 1;
                if ((edge || hatched) && (row + column) % (edge ? 2 : 4) == 0)
                    image_.blend(column, row, rgb(palette[2]).withAlpha(edge ? 150 : 70));
            }
    }

    void paintContent(const Entry& entry, Box room) {
        const auto hasContent = [](const Entry& each) {
            return std::any_of(each.values.begin() + static_cast<size_t>(customDrawForeground), each.values.end(),
                               [](const Expr* value) { return value != nullptr; });
        };
        const Entry& shown = hasContent(entry) || !entry.pattern ? entry : *entry.pattern;
        if (!hasContent(shown)) return;
        if (shown[sprite] || shown[menuSpecificSprite] || shown[customDrawForeground])
            return paintPlaceholder(room, true);
        const int flags = static_cast<uint16_t>(shown.value(textFlags).number);
        const std::span<const Expr> items = shown.list ? shown.list->items : std::span<const Expr>();
        if (shown[multilineText] && !items.empty()) return paintLines(items, room, flags);
        if (shown[boolOption]) return paintText("OFF", room, flags, true);

        const Expr* content = shown[text] ? shown[text] : shown[number];
        if (!items.empty()) {
            const int64_t index = shown.list->firstIndex;
            content = &items[index <= 0 && index > -std::ssize(items) ? static_cast<size_t>(-index) : 0];
        }
        const std::optional<std::string> known = content ? textOf(*content, shown[number] != nullptr) : std::nullopt;
        if (shown[text] && known && (flags & leftAligned) != 0 && !entry.inherited(color).is(0)) room.x += 2;
        if (known) return paintText(*known, room, flags, false);
        // Only the game knows the text, so a name stands for it.
        const bool named = content && (content->kind == ExprKind::name || content->kind == ExprKind::swos);
        std::string_view name = entry.name.empty() ? "..." : entry.name;
        if (named) name = content->text;
        const bool prefixed = isOneOf(charAt(name, 0), "ak") && isUpper(charAt(name, 1));
        paintText(name.substr(prefixed ? 1 : 0), room, flags, true);
    }

    /// Gives nothing for a text that exists only while the game runs.
    std::optional<std::string> textOf(const Expr& content, bool showsNumber) {
        if (content.isString()) return std::string(content.text);
        if (showsNumber) return content.isNumber() ? std::optional(cppText(content)) : std::nullopt;
        return content.kind == ExprKind::swos ? gameStrings_.find(content.text) : std::nullopt;
    }

    void paintLines(std::span<const Expr> lines, Box room, int flags) {
        const int lineHeight = textHeight((flags & bigFontFlag) != 0);
        const int count = static_cast<int>(lines.size());
        const auto [gap, spare] = std::div(room.height - count * lineHeight, count + 1);
        for (int index = 0; index < count; ++index)
            paintText(lines[static_cast<size_t>(index)].text,
                      {room.x, room.y + gap + index * (gap + lineHeight) + std::clamp(spare, 0, index + 1), room.width,
                       lineHeight},
                      flags & ~(leftAligned | rightAligned), false);
    }

    void paintText(std::string_view whole, Box room, int flags, bool isPlaceholder) {
        const bool big = (flags & bigFontFlag) != 0;
        const std::string fitted = elided(whole, room.width, big);
        const int spare = room.width - textWidth(fitted, big);
        const int slack = room.height - textHeight(big);
        int left = room.x;
        if ((flags & leftAligned) == 0) left += (flags & rightAligned) != 0 ? spare : (spare + 1) / 2;
        int top = room.y + (slack <= 1 ? slack : slack / 2);
        if (slack == 3) ++top;
        const draw::Colour ink = rgb(palette[(flags & 15) == 0 ? 2 : flags & 15]).withAlpha(isPlaceholder ? 130 : 255);
        work_ += 64 * fitted.size();
        session_.enforce(limits::drawing, work_, menu_.span);
        if (!isPlaceholder) drawText(image_, left + 1, top + 1, fitted, big, rgb(0));
        drawText(image_, left, top, fitted, big, ink);
    }

    /// Shortens a text that is wider than its entry, as the port does.
    static std::string elided(std::string_view whole, int room, bool big) {
        if (textWidth(whole, big) <= room) return std::string(whole);
        room -= textWidth("...", big);
        size_t fitting = 0;
        for (size_t at = 0; at < whole.size() && (room -= glyphWidth(nextCharacter(whole, at), big)) >= 0;)
            fitting = at;
        return std::string(whole.substr(0, fitting)) + "...";
    }

    Session& session_;
    const Menu& menu_;
    GameStrings gameStrings_;
    draw::Image image_{320, 200, rgb(0x101830)};
    size_t work_ = 0;
};

void drawArrow(draw::Image& image, draw::Point from, draw::Point to, double scale, draw::Colour colour) {
    const double length = portable::hypot(to.x - from.x, to.y - from.y);
    const double angle = portable::atan2(to.y - from.y, to.x - from.x);
    draw::Shape arrow{{{{0, -0.3},
                        {length - 3, -0.3},
                        {length - 3, -1.6},
                        {length, 0},
                        {length - 3, 1.6},
                        {length - 3, 0.3},
                        {0, 0.3}}}};
    const double along = portable::cos(angle) * scale;
    const double across = portable::sin(angle) * scale;
    transform(arrow, draw::Matrix::affine(along, across, -across, along, from.x * scale, from.y * scale));
    fill(image, contoured(arrow, {0.7 * scale, 2}, 1), rgb(0).withAlpha(200));
    fill(image, arrow, colour);
}

/// The point just inside the edge that a key's arrow leaves by, or arrives at. Opposite keys use different lanes.
draw::Point portOf(Box box, size_t direction, bool leaving) {
    const bool forward = direction % 2 == 1;
    const auto edge = [&](int start, int size) { return forward == leaving ? start + size - 2.5 : start + 2.5; };
    if (direction < 2) return {edge(box.x, box.width), box.y + box.height * (forward ? 0.3 : 0.7)};
    return {box.x + (forward ? box.width - std::min(6.0, box.width / 3.0) : std::min(6.0, box.width / 3.0)),
            edge(box.y, box.height)};
}

void drawNavigation(Session& session, draw::Image& image, const Menu& menu, double scale) {
    constexpr uint32_t keyColours[] = {0xFF70FF, 0x50FFFF, 0xFFFF40, 0x70FF70};
    size_t work = 0;
    for (const Entry* entry : menu.byOrdinal)
        for (size_t direction = 0; direction < 4 && !isHidden(*entry); ++direction) {
            const Entry* target = follow(menu, *entry, direction);
            const std::optional<Box> from = boxOf(*entry);
            const std::optional<Box> to = target && target != entry ? boxOf(*target) : std::nullopt;
            work += static_cast<size_t>(1000 * std::max(scale * scale, 1.0));
            session.enforce(limits::drawing, work, entry->span);
            if (from && to)
                drawArrow(image, portOf(*from, direction, true), portOf(*to, direction, false), scale,
                          rgb(keyColours[direction]));
        }
}

} // namespace

draw::Image drawMenu(Session& session, const Menu& menu) {
    const PreviewOptions& options = session.options.preview;
    draw::Image image = MenuPainter(session, menu).paint();
    if (options.scale != 1) image = image.scaled(options.scale);
    if (session.options.mnu.drawsNavigation) drawNavigation(session, image, menu, options.scale);
    return image;
}

} // namespace kiln::mnu
