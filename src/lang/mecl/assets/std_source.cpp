#include "lang/mecl/assets/assets.h"
#include "lang/mecl/assets/script_assembler.h"
#include "lang/mecl/assets/script_disassembler.h"
#include "lang/mecl/format/std_file.h"

// A `.tstd` file is the source of a `.std` file.
namespace kiln::mecl {
namespace {

namespace background {

constexpr Declaration anmFile{"anmFile", "z|x", "name tail", Declaration::required};
constexpr Declaration reserved{"reserved", "i", "value"};
constexpr Declaration id{"id", "h", "id"};
constexpr Declaration layer{"layer", "h", "layer"};
constexpr Declaration box{"box", "ffffff", "x y z width height depth", Declaration::required};
constexpr Declaration quad{"quad", "hfffff|hh", "script x y z width height type reserved", Declaration::repeated};
constexpr Declaration instance{"instance", "jfff|h", "object x y z flags", Declaration::repeated};

} // namespace background

/// The file counts them in 16 bits, and the highest number marks the end of the instances.
constexpr Limit objectCount{"object count", UINT16_MAX, "objects or quads"};

void readStdHeader(SourceReader& reader, const Statement& section, StdFile& file) {
    reader.readSection(section, {&background::anmFile, &background::reserved},
                       [&](const Declaration* declaration, const Values& values) {
                           if (declaration == &background::reserved) {
                               file.reserved = values.bits(0);
                               return;
                           }
                           const Values::Value& name = values.list[0];
                           file.anmName = values.list.size() > 1 ? reader.withTail(name.text, *values.list[1].node)
                                                                 : name.text + '\0';
                           if (file.anmName.size() > stdNameSize)
                               reader.session.fail(say::outOfRange, name.node->span, "the name's length",
                                                   file.anmName.size() - 1, 0, stdNameSize - 1);
                           file.anmName.resize(stdNameSize);
                       });
}

StdObject readObject(SourceReader& reader, const Statement& section, size_t index) {
    StdObject object{static_cast<uint16_t>(index)};
    reader.readSection(section, {&background::id, &background::layer, &background::box, &background::quad},
                       [&](const Declaration* declaration, const Values& values) {
                           if (declaration == &background::id) object.id = values.half(0);
                           if (declaration == &background::layer) object.layer = values.half(0);
                           if (declaration == &background::box) values.copyFloats(0, object.box);
                           if (declaration != &background::quad) return;
                           object.quads.push_back(
                               {.type = values.half(6), .script = values.half(0), .reserved = values.half(7)});
                           values.copyFloats(1, object.quads.back().box);
                       });
    return object;
}

void readInstances(SourceReader& reader, const Statement& section, StdFile& file) {
    reader.readSection(section, {&background::instance}, [&](const Declaration*, const Values& values) {
        if (values.bits(0) >= objectCount.most)
            reader.session.fail(say::outOfRange, values.list[0].node->span, "the object", values.list[0].number.asInt(),
                                0, objectCount.most - 1);
        file.instances.push_back({values.half(0), values.half(4, usualInstanceFlags), {}});
        values.copyFloats(1, file.instances.back().position);
    });
}

std::string buildStd(Session& session, Tables& tables, SourceId source) {
    using namespace background;
    SourceReader reader(session, tables, source, "header object instances script");
    reader.refuseEnding();
    const InstructionSet set(InstructionSet::background, reader.game());
    reader.offer({&anmFile, &reserved, &id, &layer, &box, &quad, &instance}, std::array{&set});
    for (const Statement* section : reader.sections)
        if (section->name == "object") reader.define('j', section->value, section->span.through(section->body->span));
    StdFile file;
    size_t quadCount = 0;
    for (const Statement* section : reader.sections)
        attempt([&] {
            if (section->name == "object") {
                quadCount += file.objects.emplace_back(readObject(reader, *section, file.objects.size())).quads.size();
                return session.enforce(objectCount, std::max(quadCount, file.objects.size()), section->span);
            }
            reader.expectSole(*section);
            if (section->name == "header") readStdHeader(reader, *section, file);
            if (section->name == "instances") readInstances(reader, *section, file);
            if (section->name == "script") file.script = assembleScript(reader, *section, set, {}, {});
        });
    reader.expectSection("header");
    return writeStdFile(file);
}

void writeStdHeader(SourceWriter& writer, const StdFile& file) {
    const std::string_view name = untilZero(file.anmName);
    const std::string_view tail = std::string_view(file.anmName).substr(name.size());
    SourceWriter::Nodes arguments{writer.text(name)};
    if (const size_t last = tail.find_last_not_of('\0'); last != std::string_view::npos)
        arguments.push_back(writer.literal(hexadecimal(tail.substr(0, last + 1))));
    writer.addCall(background::anmFile.name, arguments);
    if (file.reserved != 0) writer.addCall(background::reserved.name, {writer.integer(file.reserved)});
    writer.endSection("header");
}

void writeObject(SourceWriter& writer, const StdObject& object, int32_t index) {
    if (object.id != index) writer.addCall(background::id.name, {writer.integer(object.id)});
    writer.addCall(background::layer.name, {writer.integer(object.layer)});
    SourceWriter::Nodes arguments;
    writer.appendFloats(arguments, object.box);
    writer.addCall(background::box.name, arguments);
    for (const StdQuad& quad : object.quads) {
        arguments = {writer.integer(quad.script)};
        writer.appendFloats(arguments, quad.box);
        if (quad.type != 0 || quad.reserved != 0)
            arguments.insert(arguments.end(), {writer.integer(quad.type), writer.integer(quad.reserved)});
        writer.addCall(background::quad.name, arguments);
    }
    writer.endSection("object", writer.index('j', index));
}

std::string decompileStd(Session& session, Tables& tables, std::string_view bytes, const std::string&,
                         const std::string&) {
    const StdFile file = readStdFile(bytes);
    SourceWriter writer(session, tables);
    writer.counts['j'] = file.objects.size();
    writeStdHeader(writer, file);
    for (size_t index = 0; index < file.objects.size(); ++index)
        writeObject(writer, file.objects[index], static_cast<int32_t>(index));
    for (const StdInstance& instance : file.instances) {
        SourceWriter::Nodes arguments{writer.index('j', instance.object)};
        writer.appendFloats(arguments, instance.position);
        if (instance.flags != usualInstanceFlags) arguments.push_back(writer.integer(instance.flags));
        writer.addCall(background::instance.name, arguments);
    }
    writer.endSection("instances");
    disassembleScript(writer, file.script, {InstructionSet::background, tables.game()});
    writer.endSection("script");
    std::string text = writer.take();
    proveExact(session, text, bytes, [&](SourceId source) { return buildStd(session, tables, source); });
    return text;
}

} // namespace

constinit const AssetFormat stdFormat{".std", ".tstd", buildStd, decompileStd,
                                      [](std::string_view bytes, const Game&) { readStdFile(bytes); }};

} // namespace kiln::mecl
