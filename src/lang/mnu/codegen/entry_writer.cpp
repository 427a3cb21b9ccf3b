#include "lang/mnu/codegen/cpp_writer.h"

namespace kiln::mnu {
namespace {

using enum Property;

class RecordWriter {
public:
    RecordWriter(CppWriter& out, const Menu& menu, const Entry& entry) : out_(out), menu_(menu), entry_(entry) {}

    void write() {
        content();
        function(customDrawForeground, "EntryCustomForegroundFunction", "ecff");
        function(customDrawBackground, "EntryCustomBackgroundFunction", "ecbf");
        // The game would otherwise copy the template's colour.
        const bool overridesTemplate = entry_[color] && entry_.pattern && (*entry_.pattern)[color];
        if (overridesTemplate || !entry_.value(color).is(0)) record("EntryColor", false, "ec", *entry_[color]);
        if (!entry_.value(invisible).is(0)) record("EntryInvisible", false, "ei");
        navigation();
        if (entry_[controlsMask])
            record("EntryOnSelectFunctionWithMask", isNative(onSelect), "eosfm", Handler{entry_[onSelect]},
                   *entry_[controlsMask]);
        else
            function(onSelect, "EntryOnSelectFunction", "eosf");
        function(beforeDraw, "EntryBeforeDrawFunction", "ebdf");
        function(onReturn, "EntryAfterDrawFunction", "eadf");
    }

private:
    template <class... Fields>
    void record(std::string_view type, bool native, std::string_view prefix, const Fields&... fields) {
        out_("        ", type);
        if (native) out_("Native");
        out_(" ", prefix, TwoDigits{entry_.ordinal}, "{");
        (out_(" ", fields, ","), ...);
        if (sizeof...(fields) == 0) return out_("};\n");
        out_.text.truncate(out_.text.size() - 1);
        out_(" };\n");
    }

    bool isNative(Property property) const { return entry_[property] && entry_[property]->kind != ExprKind::swos; }

    void function(Property property, std::string_view type, std::string_view prefix) {
        if (entry_[property]) record(type, isNative(property), prefix, Handler{entry_[property]});
    }

    void content() {
        const Expr& flags = entry_.value(textFlags);
        if (const Expr* shown = entry_[text]) {
            if (shown->is(0))
                record("EntryText", false, "et", flags, "nullptr");
            else
                record("EntryText", isNative(text) && !shown->is(-1), "et", flags, *shown);
        }
        if (entry_[number]) record("EntryNumber", false, "en", flags, *entry_[number]);
        if (entry_[sprite]) record("EntryForegroundSprite", false, "efs", *entry_[sprite]);
        if (entry_[menuSpecificSprite]) record("EntryMenuSpecificSprite", false, "emss");
        if (entry_.list) list(*entry_.list, flags);
    }

    void list(const List& list, const Expr& flags) {
        if (entry_[boolOption])
            record("EntryBoolOption", false, "ebo", Handler{&list.items[0]}, Handler{&list.items[1]}, list.items[2]);
        else if (entry_[multilineText] && list.items.empty())
            record("EntryMultilineText", false, "emt", flags, "nullptr");
        else if (entry_[multilineText])
            record("EntryMultilineText", true, "emt", flags,
                   "reinterpret_cast<const MultilineText *>(" + listName(menu_, entry_, "multilineText") + ")");
        else if (!list.items.empty())
            record("EntryStringTable", true, "est", flags, "&" + listName(menu_, entry_, "stringTable"));
        else if (list.variable.kind == ExprKind::swos)
            record("EntryStringTable", false, "est", flags, list.variable);
        else
            record("EntryStringTable", true, "est", flags,
                   formatted("reinterpret_cast<StringTable *>(&{})", list.variable.text));
    }

    void navigation() {
        constexpr int64_t none = 255;
        const auto ordinal = [&](Property property) {
            return entry_[property] && !entry_[property]->is(-1) ? entry_[property]->number : none;
        };
        const std::array next{ordinal(leftEntry), ordinal(rightEntry), ordinal(upEntry), ordinal(downEntry)};
        if (next != std::array{none, none, none, none})
            record("EntryNextPositions", false, "ep", next[0], next[1], next[2], next[3]);

        static constexpr std::pair<std::string_view, std::string_view> skips[] = {
            {"EntryLeftSkip", "els"}, {"EntryRightSkip", "ers"}, {"EntryUpSkip", "eus"}, {"EntryDownSkip", "eds"}};
        for (size_t direction = 0; direction < 4; ++direction) {
            const int64_t skip = ordinal(inDirection(skipLeft, direction));
            const Expr* turn = entry_[inDirection(directionLeft, direction)];
            const auto [type, prefix] = skips[direction];
            if (turn && !turn->is(-1))
                record(type, false, prefix, skip, *turn);
            else if (skip != none)
                record(type, false, prefix, skip, static_cast<int64_t>(direction));
        }
    }

    CppWriter& out_;
    const Menu& menu_;
    const Entry& entry_;
};

} // namespace

void writeEntryRecords(CppWriter& out, const Menu& menu, const Entry& entry) { RecordWriter(out, menu, entry).write(); }

} // namespace kiln::mnu
