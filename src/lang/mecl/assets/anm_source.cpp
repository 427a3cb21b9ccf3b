#include "draw/png.h"
#include "lang/mecl/assets/assets.h"
#include "lang/mecl/assets/script_assembler.h"
#include "lang/mecl/assets/script_disassembler.h"
#include "lang/mecl/catalogue.h"
#include "support/searching.h"

// A `.tanm` file is the source of an `.anm` file. Its textures are files beside it.
namespace kiln::mecl {
namespace {

namespace animation {

constexpr Declaration name{"name", "z", "name", Declaration::required};
constexpr Declaration texture{"texture", "p|h", "file format"};
constexpr Declaration storedTexture{"storedTexture", "phhh", "file format width height"};
constexpr Declaration afterTexture{"afterTexture", "p", "file"};
constexpr Declaration sprite{"sprite", "wffff|fffff", "name x y width height originX originY scaleX scaleY rotation",
                             Declaration::repeated};
constexpr Declaration id{"id", "i", "id", Declaration::repeated};

/// There is one for each field of the header, in the same order.
constexpr auto fields = [] {
    std::array<Declaration, std::size(anmFields)> all{};
    for (size_t index = 0; index < all.size(); ++index) {
        const AnmField& field = anmFields[index];
        const bool isRequired = field.value == &AnmHeader::width || field.value == &AnmHeader::height;
        all[index] = {field.name, "i", "value", isRequired ? Declaration::required : Declaration::optional};
    }
    return all;
}();

} // namespace animation

constexpr Limit anmItemCount{"entry size", UINT16_MAX, "sprites or scripts"};
constexpr Limit textureMemory{"texture memory", limits::outputSize.most, "bytes"};

/// These are the values of the fields that a source leaves out.
AnmHeader usualHeader(const Game& game, bool hasTexture) {
    AnmHeader header{};
    std::tie(header.version, header.format, header.hasData) =
        std::tuple(anmVersionOf(game), bgra8888, hasTexture ? 1 : 0);
    return header;
}

Texture textureHolding(std::string png, PixelFormat format) {
    const auto size = draw::sizeOfPng(png);
    if (!size || std::max(size->first, size->second) > UINT16_MAX)
        throw Malformed{0, "it is no PNG of a size that a game can hold"};
    return {format, static_cast<uint16_t>(size->first), static_cast<uint16_t>(size->second), std::move(png)};
}

class AnmCompiler {
public:
    /// The proof takes the textures from the `original`, since their files are not written yet.
    AnmCompiler(Session& session, Tables& tables, SourceId source, const AnmFile* original = nullptr)
        : session_(session), reader_(session, tables, source, "entry script"), layout_(anmLayoutOf(reader_.game())),
          sets_(reader_.game()), original_(original) {
        for (size_t index = 0; index < animation::fields.size(); ++index)
            if (!anmFields[index].name.empty() && anmFields[index].placeIn(layout_).size > 0)
                ofEntry_.push_back(&animation::fields[index]);
    }

    AnmFile compile() {
        reader_.refuseEnding();
        defineNames();
        for (const Statement* section : reader_.sections)
            attempt([&] { section->name == "entry" ? readEntry(*section) : readScript(*section); });
        reader_.expectSection("entry");
        reader_.offer(ofEntry_,
                      std::array{&sets_.of(file_.empty() ? AnmEntry{usualHeader(reader_.game(), false)} : file_[0])});
        return std::move(file_);
    }

private:
    void defineNames() {
        for (const Statement* section : reader_.sections) {
            if (section->name == "script") {
                reader_.define('N', section->value, section->span.through(section->body->span));
                continue;
            }
            for (const Statement& statement : section->body->contents())
                if (const Node* call = callIn(statement); call && call->text == animation::sprite.name)
                    reader_.define('n', call->first);
        }
    }

    void setField(AnmHeader& header, const AnmField& field, const Values::Value& value) {
        const size_t size = field.placeIn(layout_).size;
        const uint32_t most = size == 4 ? UINT32_MAX : (1U << 8 * size) - 1;
        if (value.number.bits > most)
            session_.fail(say::outOfRange, value.node->span, field.name, value.number.asInt(), 0, most);
        if (field.value == &AnmHeader::version && !layout_.hasVersion(value.number.bits))
            session_.fail(say::typeMismatch, value.node->span, "the version", layout_.hasOldHeader ? "4" : "7 or 8",
                          std::to_string(value.number.asInt()));
        header.*field.value = value.number.bits;
    }

    /// An editor only needs to know that the file is there.
    std::string readFile(const Values::Value& path) {
        const std::string found = findNamedFile(session_, {{}, path.text, path.node->span});
        if (session_.purpose == Purpose::analyse) return "";
        std::optional<std::string> bytes = session_.loader.readBytes(found, path.node->span);
        if (!bytes) throw Abandoned{};
        return std::move(*bytes);
    }

    Texture readPicture(const Values& values, const AnmHeader& header) {
        const Values::Value& path = values.list[0];
        const uint32_t format = values.bits(1, header.format);
        if (bytesPerPixel(format) == 0)
            session_.fail(say::typeMismatch, path.node->span, "a texture's format", "1, 3, 5 or 7",
                          std::to_string(format));
        std::string png = readFile(path);
        if (session_.purpose == Purpose::analyse) return {};
        try {
            Texture texture =
                layout_.holdsPictureFiles
                    ? textureHolding(std::move(png), static_cast<PixelFormat>(format))
                    : textureOf(draw::decodePng(png, draw::largestPngSide), static_cast<PixelFormat>(format));
            if (texture.width > header.width || texture.height > header.height)
                session_.report(say::textureTooLarge, path.node->span, texture.width, texture.height);
            return texture;
        } catch (const Malformed& error) {
            session_.fail(say::badPicture, path.node->span, path.text, error.problem);
        }
    }

    void readTexture(AnmEntry& entry, const std::map<const Declaration*, Values>& given) {
        const auto valuesOf = [&](const Declaration& declaration) {
            return given.contains(&declaration) ? &given.at(&declaration) : nullptr;
        };
        const Values* picture = valuesOf(animation::texture);
        const Values* stored = valuesOf(animation::storedTexture);
        const Values* after = valuesOf(animation::afterTexture);
        if (picture && stored)
            session_
                .reportDuplicate("texture", stored->list[0].text, stored->list[0].node->span,
                                 picture->list[0].node->span)
                .abandon();
        if (after && !picture)
            session_.fail(say::missingDeclaration, after->list[0].node->span, "this", animation::texture.name);
        if (!picture && !stored) return;
        if (original_) {
            entry.texture = original_->at(file_.size() - 1).texture;
            return;
        }
        entry.texture = picture ? readPicture(*picture, entry.header)
                                : Texture{stored->half(1), stored->half(2), stored->half(3), readFile(stored->list[0])};
        if (after) entry.texture->bytes += readFile(after->list[0]);
        session_.enforce(textureMemory, textureBytes_ += entry.texture->bytes.size(),
                         (picture ? picture : stored)->list[0].node->span);
    }

    void addSprite(AnmEntry& entry, const Values& values) {
        const Span span = values.list[0].node->span;
        if (values.list.size() > 1 + layout_.spriteNumberCount)
            session_.fail(say::argumentCount, span, animation::sprite.name, 1 + layout_.spriteNumberCount,
                          values.list.size());
        values.copyFloats(1, entry.sprites.emplace_back(AnmSprite{static_cast<int32_t>(nextSpriteId_++)}).numbers);
        session_.enforce(anmItemCount, entry.sprites.size(), span);
    }

    void readEntry(const Statement& section) {
        bool hasTexture = false;
        for (const Statement& statement : section.body->contents())
            if (const Node* call = callIn(statement))
                hasTexture =
                    hasTexture || isOneOf(call->text, {animation::texture.name, animation::storedTexture.name});
        AnmEntry& entry = file_.emplace_back(AnmEntry{usualHeader(reader_.game(), hasTexture)});
        if (section.value) session_.failExpecting("'{'", section.value->span, section.value->text);
        std::map<const Declaration*, Values> given;
        reader_.readSection(section, ofEntry_, [&](const Declaration* declaration, const Values& values) {
            const auto field = findIf(anmFields, [&](const AnmField& each) { return each.name == declaration->name; });
            if (field != std::end(anmFields))
                setField(entry.header, *field, values.list[0]);
            else if (declaration == &animation::sprite)
                addSprite(entry, values);
            else if (declaration == &animation::id)
                nextSpriteId_ = values.bits(0);
            else if (declaration == &animation::name)
                entry.name = values.list[0].text;
            else
                given[declaration] = values;
        });
        if (entry.name.find('\0') != std::string::npos) session_.fail(say::zeroInName, section.span);
        readTexture(entry, given);
    }

    void readScript(const Statement& section) {
        if (file_.empty()) session_.fail(say::theclRefuses, section.span, "a script", "before the first entry");
        AnmEntry& entry = file_.back();
        TimedScript script =
            assembleScript(reader_, section, sets_.of(entry), {&animation::id, &fallThrough},
                           [&](const Declaration*, const Values& values) { nextScriptId_ = values.bits(0); });
        entry.scripts.push_back({static_cast<int32_t>(nextScriptId_++), std::move(script)});
        session_.enforce(anmItemCount, entry.scripts.size(), section.span);
    }

    Session& session_;
    SourceReader reader_;
    AnmLayout layout_;
    AnimationSets sets_;
    const AnmFile* original_;
    Declarations ofEntry_{&animation::name,         &animation::texture, &animation::storedTexture,
                          &animation::afterTexture, &animation::sprite,  &animation::id};
    AnmFile file_;
    uint32_t nextSpriteId_ = 0;
    uint32_t nextScriptId_ = 0;
    size_t textureBytes_ = 0;
};

class AnmDecompiler {
public:
    AnmDecompiler(Session& session, const Tables& tables, const std::string& outputPath)
        : session_(session), game_(tables.game()), outputPath_(outputPath), sets_(game_), writer_(session, tables) {}

    std::string print(const AnmFile& file) {
        for (const AnmEntry& entry : file) {
            writer_.counts['n'] += entry.sprites.size();
            writer_.counts['N'] += entry.scripts.size();
        }
        for (const AnmEntry& entry : file) {
            writer_.addCall(animation::name.name, {writer_.text(entry.name)});
            const AnmHeader usual = usualHeader(game_, entry.texture.has_value());
            for (size_t index = 0; index < animation::fields.size(); ++index)
                if (const AnmField& field = anmFields[index];
                    !field.name.empty() && (entry.header.*field.value != usual.*field.value ||
                                            animation::fields[index].occurrence == Declaration::required))
                    writer_.addCall(field.name, {writer_.integer(entry.header.*field.value)});
            if (entry.texture) addTexture(entry, static_cast<size_t>(&entry - file.data()));
            for (const AnmSprite& sprite : entry.sprites) addSprite(sprite);
            writer_.endSection("entry");
            for (const AnmScript& script : entry.scripts) {
                addId(script.id, nextScriptId_);
                disassembleScript(writer_, script.script, sets_.of(entry));
                writer_.endSection("script", writer_.index('N', scriptCount_++));
            }
        }
        return writer_.take();
    }

private:
    void addId(int32_t id, uint32_t& next) {
        if (static_cast<uint32_t>(id) != next) writer_.addCall(animation::id.name, {writer_.integer(id)});
        next = static_cast<uint32_t>(id) + 1;
    }

    void addSprite(const AnmSprite& sprite) {
        constexpr size_t ofRectangle = 4;
        addId(sprite.id, nextSpriteId_);
        const auto furtherBits = [](const AnmSprite& each) { return bitCast<std::array<uint32_t, 9>>(each.numbers); };
        AnmSprite plain;
        std::copy_n(sprite.numbers.begin(), ofRectangle, plain.numbers.begin());
        SourceWriter::Nodes arguments{writer_.index('n', spriteCount_++)};
        writer_.appendFloats(
            arguments, std::span(sprite.numbers)
                           .first(furtherBits(plain) == furtherBits(sprite) ? ofRectangle : sprite.numbers.size()));
        writer_.addCall(animation::sprite.name, arguments);
    }

    /// The files lie in a folder with the source's name. The entry's number keeps them apart, and its own name only
    /// gives the letters.
    template <class Bytes>
    Node* addFile(const AnmEntry& entry, size_t index, std::string_view extension, const Bytes& bytes) {
        constexpr size_t longestStem = 64;
        std::string stem = stemOf(replaceAll(entry.name, "\\", "/")).substr(0, longestStem);
        std::replace_if(
            stem.begin(), stem.end(), [](char c) { return !isNamePart(c); }, '_');
        const std::string path =
            formatted("{}/{}_{}{}", outputPath_ == "-" ? "textures" : stemOf(outputPath_), index, stem, extension);
        if (outputPath_ != "-") session_.produce(joinPath(folderOf(outputPath_), path), bytes());
        return writer_.literal(path);
    }

    void addTexture(const AnmEntry& entry, size_t index) {
        const Texture& texture = *entry.texture;
        const size_t pixelBytes = texture.pixelByteCount();
        const bool holdsFile = anmLayoutOf(game_).holdsPictureFiles;
        const bool isPlainPicture =
            holdsFile
                ? bytesPerPixel(texture.format) > 0 &&
                      draw::sizeOfPng(texture.bytes) == std::pair<uint32_t, uint32_t>(texture.width, texture.height)
                : pixelBytes > 0 && std::max(texture.width, texture.height) <= draw::largestPngSide;
        if (!isPlainPicture) {
            const std::string_view extension = texture.extensionOfFile().empty() ? ".bin" : texture.extensionOfFile();
            return writer_.addCall(animation::storedTexture.name,
                                   {addFile(entry, index, extension, [&] { return texture.bytes; }),
                                    writer_.integer(texture.format), writer_.integer(texture.width),
                                    writer_.integer(texture.height)});
        }
        SourceWriter::Nodes arguments{addFile(
            entry, index, ".png", [&] { return holdsFile ? texture.bytes : draw::encodePng(imageOf(texture)); })};
        if (texture.format != entry.header.format) arguments.push_back(writer_.integer(texture.format));
        writer_.addCall(animation::texture.name, arguments);
        if (!holdsFile && pixelBytes < texture.bytes.size())
            writer_.addCall(animation::afterTexture.name,
                            {addFile(entry, index, ".bin", [&] { return texture.bytes.substr(pixelBytes); })});
    }

    Session& session_;
    const Game& game_;
    const std::string& outputPath_;
    AnimationSets sets_;
    SourceWriter writer_;
    int32_t spriteCount_ = 0;
    int32_t scriptCount_ = 0;
    uint32_t nextSpriteId_ = 0;
    uint32_t nextScriptId_ = 0;
};

std::string buildAnm(Session& session, Tables& tables, SourceId source) {
    const AnmFile file = AnmCompiler(session, tables, source).compile();
    return writeAnmFile(file, anmLayoutOf(tables.game()));
}

std::string decompileAnm(Session& session, Tables& tables, std::string_view bytes, const std::string& inputPath,
                         const std::string& outputPath) {
    const AnmLayout layout = anmLayoutOf(tables.game());
    const AnmFile file = readAnmFile(bytes, layout);
    std::string text = AnmDecompiler(session, tables, outputPath).print(file);
    proveExact(session, text, bytes, [&](SourceId source) {
        return writeAnmFile(AnmCompiler(session, tables, source, &file).compile(), layout);
    });
    if (outputPath == "-" && anyOf(file, [](const AnmEntry& entry) { return entry.texture.has_value(); }))
        session.report(say::texturesLeftOut, session.sources.wholeFile(inputPath));
    return text;
}

} // namespace

constinit const AssetFormat anmFormat{
    ".anm", ".tanm", buildAnm, decompileAnm,
    [](std::string_view bytes, const Game& game) { readAnmFile(bytes, anmLayoutOf(game)); }};

AnmFile loadAnmFile(Session& session, Tables& tables, const std::string& path) {
    if (extensionOf(path) == anmFormat.sourceExtension)
        return readSource(session, path,
                          [&](SourceId source) { return AnmCompiler(session, tables, source).compile(); });
    return readCompiled(session, path,
                        [&](std::string_view bytes) { return readAnmFile(bytes, anmLayoutOf(tables.game())); });
}

} // namespace kiln::mecl
