#include "lang/rdef/syntax/parser.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/resource_file.h"
#include "lang/rdef/icon/conversion.h"
#include "lang/rdef/sema/symbols.h"
#include "lang/rdef/syntax/data_parser.h"
#include "lang/rdef/syntax/literals.h"
#include "support/paths.h"

namespace kiln::rdef {
namespace {

class ScriptParser {
public:
    ScriptParser(Session& session, SourceId script, std::vector<Resource>& resources)
        : session_(session), tokens_(session, script), data_(session, tokens_), resources_(resources) {}

    void parse() {
        while (tokens_.current().kind != TokenKind::end) {
            const char* const start = tokens_.current().text.data();
            if (attempt([&] { statement(); })) continue;
            if (tokens_.current().text.data() == start) tokens_.skip();
            while (tokens_.current().kind != TokenKind::end && !atStatement()) tokens_.skip();
        }
    }

private:
    struct Enumerator {
        int32_t value;
        Span span;
    };
    struct Identity {
        std::optional<int32_t> id;
        std::optional<std::string_view> name;
    };

    bool atStatement() const {
        const Token& token = tokens_.current();
        return token.is("resource") || token.is("enum") || token.is("type");
    }

    void statement() {
        if (tokens_.accept("resource"))
            resource();
        else if (tokens_.accept("enum"))
            enumeration();
        else if (tokens_.accept("type"))
            typeDefinition();
        else
            tokens_.failExpecting("'resource', 'enum' or 'type'");
        tokens_.expect(';');
    }

    int32_t id() {
        const Span start = tokens_.current().span;
        const bool negative = tokens_.current().is('-');
        const uint64_t bits = tokens_.takeInteger();
        const Value value = integerValue(int32Type, bits, negative && bits != 0, start.through(tokens_.lastSpan()));
        return static_cast<int32_t>(data_.evaluator.cast(value, int32Type).integer);
    }

    void enumeration() {
        tokens_.expect('{');
        uint32_t next = 0;
        while (!tokens_.current().is('}')) {
            const std::string_view name = tokens_.takeName("a symbol");
            const Span span = tokens_.lastSpan();
            if (tokens_.accept('=')) next = static_cast<uint32_t>(id());
            if (session_.index)
                session_.index->define(
                    {SymbolKind::enumerator, std::string(name), formatted("{} = {}", name, static_cast<int32_t>(next))},
                    {span});
            if (const auto [first, isNew] = symbols_.insert(name, {static_cast<int32_t>(next++), span}); !isNew)
                session_.reportDuplicate("symbol", name, span, first.span);
            if (!tokens_.accept(',')) break;
        }
        tokens_.expect('}');
    }

    Identity identity() {
        Identity found;
        if (!tokens_.current().is('(') || tokens_.ahead(1).kind == TokenKind::typeCode) return found;
        tokens_.skip();
        if (tokens_.atName()) {
            const std::string_view name = tokens_.takeName("a symbol");
            const Enumerator* symbol = symbols_.find(name);
            if (!symbol) {
                Report report = session_.reportUnknown("symbol", tokens_.lastSpan(), Speller(name).offerAll(symbols_));
                if (builtInType(name))
                    report.note({}, formatted("for a cast, give an id first: resource() ({}) ...", name));
                report.abandon();
            }
            session_.noteUse(tokens_.lastSpan(), name, symbol->span);
            found.id = symbol->value;
            if (session_.options.rdef.autoNames) found.name = session_.keep(name);
        } else if (tokens_.current().kind != TokenKind::string && !tokens_.current().is(')')) {
            found.id = id();
        }
        if (found.id ? tokens_.accept(',') : !tokens_.current().is(')'))
            found.name = tokens_.takeLabel("a name in quotes");
        tokens_.expect(')');
        return found;
    }

    std::optional<TypeCode> typeCode() {
        if (!tokens_.current().is('(') || tokens_.ahead(1).kind != TokenKind::typeCode) return tokens_.acceptTypeCode();
        tokens_.skip();
        const std::optional<TypeCode> code = tokens_.acceptTypeCode();
        tokens_.expect(')');
        return code;
    }

    void resource() {
        Resource resource;
        resource.span = tokens_.lastSpan();
        const Identity given = identity();
        const std::optional<TypeCode> code = typeCode();
        resource.span = resource.span.through(tokens_.lastSpan());
        const Value value = data_.expression();
        resource.code = code.value_or(value.type->code);
        resource.id = given.id.value_or(value.type->defaultId);
        resource.name = given.name ? *given.name : value.type->defaultName;
        resource.data = data_.evaluator.stored(value);
        if (resource.code == "VICN"_code && data_.lastImport) convertImportedIcon(resource, *value.type);
        resources_.push_back(resource);
        if (session_.index) describe(resource, *value.type);
    }

    /// Haiku reads Icon-O-Matic's own form too, so a bare type code keeps those bytes, as the original compiler does.
    void convertImportedIcon(Resource& icon, const Type& type) {
        const DataParser::Import import = *std::exchange(data_.lastImport, std::nullopt);
        const bool needsConversion =
            extensionOf(import.path) == ".svg" || (type.code == "VICN"_code && isIconOMatic(import.bytes));
        if (needsConversion && icon.data == import.bytes)
            icon.data = session_.keep(hvifOfFile(session_, import.path, import.span));
    }

    void describe(const Resource& resource, const Type& type) {
        const std::string detail =
            formatted("{}, id {}, {} bytes", codeText(resource.code), resource.id, resource.data.size());
        const std::string title =
            resource.name.empty() ? formatted("{} {}", type.name, resource.id) : stringLiteral(resource.name);
        session_.index->define({SymbolKind::group, title, "resource " + detail},
                               {resource.span, resource.span.through(tokens_.lastSpan())});
    }

    Field field() {
        Field field{{}, &data_.dataType()};
        field.name = tokens_.takeName("a field name");
        field.span = tokens_.lastSpan();
        if (tokens_.accept('[')) {
            field.fixedSize = tokens_.takeInteger();
            if (field.fixedSize == 0 || field.fixedSize > limits::outputSize.most)
                session_.fail(say::outOfRange, tokens_.lastSpan(), "this field's size",
                              static_cast<int64_t>(field.fixedSize), 1, limits::outputSize.most);
            tokens_.expect(']');
        }
        if (tokens_.accept('=')) field.initial = data_.evaluator.fitted(data_.expression(), field);
        return field;
    }

    void typeDefinition() {
        const Identity given = identity();
        Type type{{}, tokens_.acceptTypeCode().value_or(rawType.code), Kind::structure};
        type.name = tokens_.takeName("a type name");
        type.span = tokens_.lastSpan();
        type.defaultId = given.id.value_or(1);
        type.defaultName = given.name.value_or("");
        if (const Type* first = data_.findType(type.name))
            session_.reportDuplicate("type", type.name, type.span, first->span).abandon();

        std::vector<Field> fields;
        const bool valid = attempt([&] {
            tokens_.expect('{');
            do fields.push_back(field());
            while (tokens_.accept(','));
            tokens_.expect('}');
        });
        type.fields = session_.keepAll<Field>(fields);
        data_.userTypes.insert(type.name, valid ? session_.make(type) : nullptr);
        if (session_.index) {
            std::vector<Symbol> described = symbolsOf(type);
            session_.index->define(std::move(described[0]), {type.span, type.span.through(tokens_.lastSpan())});
            for (size_t index = 0; index < fields.size(); ++index)
                session_.index->define(std::move(described[index + 1]), {fields[index].span});
        }
        if (!valid) throw Abandoned{};
    }

    Session& session_;
    TokenStream tokens_;
    DataParser data_;
    NameMap<Enumerator> symbols_;
    std::vector<Resource>& resources_;
};

} // namespace

std::vector<Resource> parseScript(Session& session, SourceId script) {
    constexpr size_t shortResource = 256;
    std::vector<Resource> resources;
    resources.reserve(session.sources.text(script).size() / shortResource);
    ScriptParser(session, script, resources).parse();
    return resources;
}

} // namespace kiln::rdef
