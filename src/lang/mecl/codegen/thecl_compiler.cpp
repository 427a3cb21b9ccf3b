#include "lang/mecl/catalogue.h"
#include "lang/mecl/codegen/compiler.h"
#include "lang/mecl/codegen/thecl_sub_compiler.h"
#include "lang/mecl/ide/editing.h"
#include "lang/mecl/syntax/thecl_directives.h"
#include "lang/mecl/syntax/thecl_parser.h"

namespace kiln::mecl {
namespace {

/// Goes through a script and the files that it includes, in the order of their text.
class TheclCompiler {
public:
    TheclCompiler(Session& session, Tables& tables, size_t sourceSize, Origins* origins)
        : session_(session), tables_(tables),
          settings_(session, tables,
                    session.options.mecl.thecl.isDropIn ? std::optional(MeclEncoding::utf8) : std::nullopt),
          subs_(session, tables), resolver_(session, tables, settings_, subs_, memory_),
          compiler_(session, tables, resolver_, subs_, memory_), builder_(session, tables, sourceSize, origins) {
        resolver_.keepsNames = builder_.wantsLocals();
    }

    std::string compile(SourceId source) {
        readFile(source);
        // A script without `main` is loaded by another, whose subs it sees.
        subs_.finish(!subs_.find(mainSubName) || settings_.namesOtherScripts());
        for (const auto& [name, span] : bare_)
            if (!subs_.find(name)) session_.reportUnknown("sub", span, Speller(name));
        if (session_.index) offerNames(*session_.index, tables_, MeclSyntax::thecl);
        return session_.options.mecl.thecl.writesHeader ? subs_.declarations() : builder_.finish(settings_);
    }

private:
    void readFile(SourceId source) {
        TheclLexer lexer(session_, source);
        while (lexer.nextItem(tokens_)) {
            memory_.rewind({});
            resolver_.isUtf8 = lexer.isUtf8;
            const Span extent = tokens_.front().span.through(tokens_.back().span);
            attempt([&] { item(parseTheclItem(session_, tokens_, {lexer.isUtf8, breaksEscapes_}, memory_), extent); });
        }
    }

    void item(const Statement& statement, Span extent) {
        switch (statement.kind) {
        case StatementKind::block:
            for (const Statement& entry : statement.contents()) item(entry, extent);
            return;
        case StatementKind::directive: return directive({statement.name, statement.value->text, statement.span});
        case StatementKind::global: return resolver_.defineGlobal(statement);
        case StatementKind::instructionDefinition: {
            const uint16_t opcode = opcodeOf(statement.value->value.bits, statement.value->span);
            tables_.map.nameInstruction(opcode, statement.name);
            return tables_.map.setSignature(session_, opcode, statement.value->next->text, statement.span);
        }
        default: return sub(statement, extent);
        }
    }

    uint16_t opcodeOf(uint64_t number, Span span) {
        if (number > UINT16_MAX) session_.fail(say::outOfRange, span, "an opcode", number, 0, UINT16_MAX);
        return static_cast<uint16_t>(number);
    }

    void directive(const Directive& directive) {
        const auto& [word, argument, span] = directive;
        const TheclDirective parsed = parseTheclDirective(session_, directive);
        using Kind = TheclDirective::Kind;
        switch (parsed.kind) {
        case Kind::include:
            if (const std::optional<SourceId> source =
                    session_.loader.include(findNamedFile(session_, directive), span))
                readFile(*source);
            break;
        case Kind::signature:
            tables_.map.setSignature(session_, opcodeOf(parsed.opcode, span), parsed.letters, span);
            break;
        case Kind::noWarnings: subs_.toleratesUnknown = parsed.isOn; break;
        case Kind::escapes: breaksEscapes_ = !parsed.isOn; break;
        case Kind::bare: bare_[argument] = span; break;
        case Kind::sourceOrder: settings_.isExact = true; break;
        case Kind::game:
            if (hasCode_) session_.fail(say::theclRefuses, span, "'#game'", "after the first sub");
            [[fallthrough]];
        case Kind::otherSetting: settings_.apply(directive, resolver_.isUtf8); break;
        case Kind::unknown:
            session_.report(say::theclQuirk, span,
                            formatted("there is no directive '{}', so this is passed over", word));
            break;
        case Kind::ignored: break;
        }
    }

    void sub(const Statement& sub, Span extent) {
        subs_.declare(sub, extent);
        if (!sub.body) return;
        hasCode_ = true;
        compiler_.compile(sub, extent, bare_.find(sub.name) != nullptr);
        if (sub.isInline) return;
        builder_.add({std::string(sub.name), sub.span, subs_.find(sub.name)->types, compiler_.code(),
                      compiler_.frameSize(), std::move(resolver_.localNames)});
    }

    Session& session_;
    Tables& tables_;
    ScriptSettings settings_;
    Arena memory_;
    std::vector<Token> tokens_;
    TheclSubs subs_;
    TheclResolver resolver_;
    TheclSubCompiler compiler_;
    ScriptBuilder builder_;
    NameMap<Span> bare_;
    bool hasCode_ = false;
    bool breaksEscapes_ = session_.options.mecl.thecl.isDropIn;
};

} // namespace

std::string compileThecl(Session& session, Tables& tables, SourceId source, Origins* origins) {
    return TheclCompiler(session, tables, session.sources.text(source).size(), origins).compile(source);
}

} // namespace kiln::mecl
