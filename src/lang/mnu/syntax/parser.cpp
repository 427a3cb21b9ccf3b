#include "lang/mnu/syntax/parser.h"

#include "lang/mnu/catalogue.h"
#include "lang/mnu/ir/cpp_text.h"
#include "lang/mnu/sema/entries.h"
#include "lang/mnu/sema/symbols.h"
#include "lang/mnu/syntax/expression_parser.h"
#include "lang/mnu/syntax/property_parser.h"
#include "support/paths.h"

namespace kiln::mnu {
namespace {

constexpr std::string_view menuProperties[] = {"onInit",    "onReturn",     "onDraw", "onDestroy",
                                               "onRestore", "initialEntry", "x",      "y"};
/// Templates are numbered from here, so that their names in the header cannot clash with entries'.
constexpr Limit entryLimit{"entry count", 30'000, "entries"};

class Parser {
public:
    Parser(Session& session, Evaluator& evaluator, Program& program, SourceId file)
        : session_(session), evaluator_(evaluator), program_(program), tokens_(session, evaluator, file),
          properties_(tokens_, program) {}

    /// Returns whether the file ends with entries of no size allowed.
    bool parse() {
        while (statement([&] { topLevel(); }, false)) {
        }
        return tokens_.emptyEntriesAllowed;
    }

private:
    /// Parses one statement, or recovers from it. False at the end of the block or file.
    template <class Parse> bool statement(const Parse& parseOne, bool inBlock) {
        bool more = true;
        size_t start = tokens_.position();
        const bool valid = attempt([&] {
            const Token& next = tokens_.upcoming(true);
            if (inBlock && next.kind == TokenKind::end) tokens_.failExpecting("'}'");
            more = inBlock ? !tokens_.accept('}') : next.kind != TokenKind::end;
            start = tokens_.position();
            if (more) parseOne();
        });
        if (!valid) {
            ++failures_;
            tokens_.recover(start);
        }
        return more;
    }

    void topLevel() {
        const Token word = tokens_.takeName("a menu or a variable");
        if (word.is("Menu")) return menu();
        if (word.is("entryAlias") && !program_.menus.empty()) return alias(program_.menus.back());
        if (isOneOf(word.text, {"Entry", "TemplateEntry", "ResetTemplate", "entryAlias", "export"}))
            session_.fail(say::misplaced, word.span, word.text, "outside a menu");
        tokens_.expect('=');
        const Expr value = parseValue(tokens_);
        Variable& variable = evaluator_.globals[word.text];
        variable = {value, word.span, variable.used || session_.diagnostics.policy().dropsWarnings,
                    variable.first ? variable.first : word.span};
        session_.noteUse(word.span, word.text, variable.first);
    }

    void menu() {
        const Token name = properties_.cppName("a menu name");
        if (const auto [first, isNew] = menuNames_.insert(name.text, name.span); !isNew)
            session_.reportDuplicate("menu", name.text, name.span, first);
        tokens_.expect('{');
        Menu& menu = program_.menus.emplace_back();
        menu.name = name.text;
        menu.span = menu.initialEntry.span = name.span;
        // An unfinished menu reaches the end of the file.
        menu.extent = {name.span.source, name.span.begin, UINT32_MAX};
        evaluator_.menu = &menu;
        context_ = {};
        while (statement([&] { menuStatement(menu); }, true)) {
        }
        menu.extent = name.span.through(tokens_.lastSpan());
        evaluator_.menu = nullptr;
        evaluator_.previous = nullptr;
    }

    void menuStatement(Menu& menu) {
        const Token word = tokens_.takeName("an entry, a property or a variable");
        if (word.is("Entry")) return entry(menu, EntryKind::plain, word.span);
        if (word.is("TemplateEntry")) return entry(menu, EntryKind::templateEntry, word.span);
        if (word.is("entryAlias")) return alias(menu);
        if (word.is("export")) return variable(menu, properties_.cppName("a variable name"), true);
        if (word.is("Menu")) session_.fail(say::misplaced, word.span, word.text, "inside a menu");
        if (word.is("ResetTemplate")) {
            addEntry(menu, EntryKind::resetTemplate, word.span);
            context_.pattern = nullptr;
            if (tokens_.accept('{')) tokens_.expect('}');
        } else if (tokens_.accept('.')) {
            const Property property = properties_.named(tokens_.takeName("a property"));
            tokens_.expect('=');
            const auto [value, list] = properties_.parse(property, false);
            menu.lateAssignments.push_back({word.text, word.span, property, value, list});
        } else if (tokens_.accept(':')) {
            menuProperty(menu, word);
        } else if (tokens_.peek().is('=')) {
            variable(menu, word, false);
        } else {
            tokens_.failExpecting("':' or '='");
        }
    }

    void variable(Menu& menu, const Token& name, bool exported) {
        tokens_.expect('=');
        const Variable variable{parseValue(tokens_), name.span,
                                exported || session_.diagnostics.policy().dropsWarnings};
        if (const auto [first, isNew] = menu.variables.insert(name.text, variable); !isNew)
            session_.reportDuplicate("variable", name.text, name.span, first.span);
        if (!exported) return;
        if (variable.value.isString())
            session_.fail(say::typeMismatch, variable.value.span, "an exported value", "a number", "a string");
        if (variable.value.measuresText)
            session_.fail(say::misplaced, variable.value.span, "@kTextWidth", "outside an entry");
        menu.exports.insert(name.text, variable);
    }

    void menuProperty(Menu& menu, const Token& name) {
        const auto index = static_cast<size_t>(
            std::find(std::begin(menuProperties), std::end(menuProperties), name.text) - menuProperties);
        if (index < menu.handlers.size() || name.is("onRestore")) {
            menu.handlers[name.is("onRestore") ? 1 : index] = properties_.handler(true);
        } else if (name.is("initialEntry")) {
            menu.initialEntry = parseValue(tokens_);
        } else if (name.is("x") || name.is("y")) {
            const int64_t value = evaluator_.constant(parseValue(tokens_), "a menu's position");
            (name.is("x") ? context_.x : context_.y) = value;
            if (menu.entries.empty()) (name.is("x") ? menu.initialX : menu.initialY) = value;
        } else {
            const Property property = defaultedProperty(name);
            context_.defaults[static_cast<size_t>(property)] = session_.make(parseExpression(tokens_));
        }
    }

    Property defaultedProperty(const Token& name) {
        std::string base;
        for (const std::string_view prefix : {"def", "default"})
            if (name.text.starts_with(prefix)) base = name.text.substr(prefix.size());
        if (isUpper(charAt(base, 0))) {
            base[0] = toLower(base[0]);
            if (const PropertyName* known = findProperty(base); known && hasDefault(known->property))
                return known->property;
        }
        Speller speller(name.text);
        for (const auto& [known, property] : propertyNames())
            if (hasDefault(property)) speller.offer(formatted("default{}{}", toUpper(known[0]), known.substr(1)));
        session_.reportUnknown("menu property", name.span, speller.offerAll(menuProperties)).abandon();
    }

    void alias(Menu& menu) {
        const Token name = properties_.cppName("an alias");
        tokens_.expect('=');
        const Token target = tokens_.takeName("an entry");
        Entry* const* entry = menu.names.find(target.text);
        if (!entry) session_.reportUnknown("entry", target.span, Speller(target.text).offerAll(menu.names)).abandon();
        evaluator_.noteEntry(menu, target.text, target.span);
        define(menu, name, **entry);
    }

    void define(Menu& menu, const Token& name, Entry& entry) {
        if (session_.index) menu.definitions.insert(name.text, name.span);
        if (const auto [first, isNew] = menu.names.insert(name.text, &entry); !isNew)
            session_.reportDuplicate("entry name", name.text, name.span, first->span);
    }

    Entry& addEntry(Menu& menu, EntryKind kind, Span span) {
        session_.enforce(entryLimit, menu.entries.size() + 1, span);
        Entry& entry = menu.entries.emplace_back();
        entry.kind = kind;
        entry.span = span;
        entry.ordinal = static_cast<int>(kind == EntryKind::plain ? menu.byOrdinal.size()
                                                                  : entryLimit.most + menu.entries.size() - 1);
        if (kind == EntryKind::plain) menu.byOrdinal.push_back(&entry);
        return entry;
    }

    void entry(Menu& menu, EntryKind kind, Span start) {
        const std::optional<Token> name =
            tokens_.upcoming().is('{') ? std::nullopt : std::optional(properties_.cppName("an entry name or '{'"));
        Entry& entry = addEntry(menu, kind, start.through(tokens_.lastSpan()));
        const size_t failuresBefore = failures_;
        if (kind == EntryKind::plain) {
            if (name) define(menu, *name, entry);
            entry.name = name ? name->text : "";
            if (!attempt([&] { applyDefaults(session_, evaluator_, context_, entry); })) ++failures_;
        }
        tokens_.expect('{');
        while (statement([&] { entryProperty(entry); }, true)) {
        }
        entry.extent = start.through(tokens_.lastSpan());
        if (!attempt([&] { measureText(session_, evaluator_, entry); })) ++failures_;
        // After an error, a missing size is only its echo.
        entry.mayBeEmpty = tokens_.emptyEntriesAllowed || failures_ != failuresBefore;
        (kind == EntryKind::plain ? evaluator_.previous : context_.pattern) = &entry;
    }

    void entryProperty(Entry& entry) {
        const Token name = tokens_.takeName("a property");
        if (name.is("Entry") || name.is("TemplateEntry"))
            session_.fail(say::misplaced, name.span, name.text, "inside an entry");
        const Property property = properties_.named(name);
        tokens_.expect(':');
        const auto [value, list] = properties_.parse(property, true);
        setProperty(session_, entry, property, name.span, value, list);
        if (session_.index && !list) session_.index->hint(name.span, std::string(name.text) + " = " + cppText(*value));
    }

    Session& session_;
    Evaluator& evaluator_;
    Program& program_;
    TokenStream tokens_;
    PropertyParser properties_;
    NameMap<Span> menuNames_;
    EntryContext context_;
    size_t failures_ = 0;
};

void warnOfUnused(Session& session, const NameMap<Variable>& variables, const std::string& mainFile) {
    for (const auto& [name, variable] : variables)
        if (!variable.used && session.sources.path(variable.span.source) == mainFile)
            session.report(say::unusedMenuVariable, variable.span, name);
}

void parseFiles(Session& session, const PolicyScope& policy, Inputs inputs, Program& program) {
    Evaluator evaluator(session, policy, program.nodes);
    const AtExit indexing([&] {
        if (session.index) indexProgram(session, program, evaluator.globals);
    });
    bool emptyEntriesAllowed = false;
    for (const std::string& input : inputs)
        if (const auto file = session.loader.load(input))
            emptyEntriesAllowed = Parser(session, evaluator, program, *file).parse();
    for (Menu& menu : program.menus) finishMenu(session, evaluator, menu, emptyEntriesAllowed);

    // A header is there to be included, and has neither menus nor uses of its own.
    if (session.failed() || extensionOf(inputs[0]) == ".mh") return;
    warnOfUnused(session, evaluator.globals, inputs[0]);
    for (const Menu& menu : program.menus) warnOfUnused(session, menu.variables, inputs[0]);
    if (program.menus.empty()) session.report(say::noMenus, session.sources.wholeFile(inputs[0]));
}

} // namespace

Program parseProgram(Session& session, const PolicyScope& policy, Inputs inputs) {
    Program program;
    parseFiles(session, policy, inputs, program);
    return program;
}

} // namespace kiln::mnu
