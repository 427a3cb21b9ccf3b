#include "lang/rdef/sema/types.h"

#include "support/names.h"

namespace kiln::rdef {
namespace {

constexpr Type simple[] = {
    {"bool", "BOOL"_code, Kind::boolean, 1},
    {"int8", "BYTE"_code, Kind::signedInteger, 1},
    {"uint8", "UBYT"_code, Kind::unsignedInteger, 1},
    {"int16", "SHRT"_code, Kind::signedInteger, 2},
    {"uint16", "USHT"_code, Kind::unsignedInteger, 2},
    {"int32", "LONG"_code, Kind::signedInteger, 4},
    {"uint32", "ULNG"_code, Kind::unsignedInteger, 4},
    {"int64", "LLNG"_code, Kind::signedInteger, 8},
    {"uint64", "ULLG"_code, Kind::unsignedInteger, 8},
    {"size_t", "SIZT"_code, Kind::unsignedInteger, 4},
    {"ssize_t", "SSZT"_code, Kind::signedInteger, 4},
    {"off_t", "OFFT"_code, Kind::signedInteger, 8},
    {"time_t", "TIME"_code, Kind::signedInteger, 4},
    {"float", "FLOT"_code, Kind::real, 4},
    {"double", "DBLE"_code, Kind::real, 8},
    {"string", "CSTR"_code, Kind::string},
    {"raw", "RAWT"_code, Kind::raw},
    {"buffer", "RAWT"_code, Kind::raw},
    {"message", "MSGG"_code, Kind::message},
};
constexpr FixedTable simpleTable(simple);

consteval Field field(std::string_view type, std::string_view name, size_t fixedSize = 0) {
    return {name, simpleTable.find(type), fixedSize};
}

constexpr Field pointFields[] = {field("float", "x"), field("float", "y")};
constexpr Field rectFields[] = {field("float", "left"), field("float", "top"), field("float", "right"),
                                field("float", "bottom")};
constexpr Field colorFields[] = {field("uint8", "red"),
                                 field("uint8", "green"),
                                 field("uint8", "blue"),
                                 {"alpha", simpleTable.find("uint8"), 0, "\xFF"}};
constexpr Field signatureFields[] = {field("string", "signature")};
constexpr Field catalogEntryFields[] = {field("string", "catalog_entry")};
constexpr Field flagsFields[] = {field("uint32", "flags")};
constexpr Field versionFields[] = {field("uint32", "major"),         field("uint32", "middle"),
                                   field("uint32", "minor"),         field("uint32", "variety"),
                                   field("uint32", "internal"),      field("string", "short_info", 64),
                                   field("string", "long_info", 256)};
constexpr Field iconFields[] = {field("raw", "icon")};
constexpr Field largeIconFields[] = {field("raw", "icon", 1024)};
constexpr Field miniIconFields[] = {field("raw", "icon", 256)};
constexpr Field fileTypesFields[] = {field("message", "types")};

constexpr Type structures[] = {
    {"point", "BPNT"_code, Kind::structure, 0, pointFields},
    {"rect", "RECT"_code, Kind::structure, 0, rectFields},
    {"rgb_color", "RGBC"_code, Kind::structure, 0, colorFields},
    {"app_signature", "MIMS"_code, Kind::structure, 0, signatureFields, 1, "BEOS:APP_SIG"},
    {"app_name_catalog_entry", "CSTR"_code, Kind::structure, 0, catalogEntryFields, 1, "SYS:NAME"},
    {"app_flags", "APPF"_code, Kind::structure, 0, flagsFields, 1, "BEOS:APP_FLAGS"},
    {"app_version", "APPV"_code, Kind::structure, 0, versionFields, 1, "BEOS:APP_VERSION"},
    {"png_icon", "PNG "_code, Kind::structure, 0, iconFields, 101, "BEOS:ICON"},
    {"vector_icon", "VICN"_code, Kind::structure, 0, iconFields, 101, "BEOS:ICON"},
    {"large_icon", "ICON"_code, Kind::structure, 0, largeIconFields, 101, "BEOS:L:STD_ICON"},
    {"mini_icon", "MICN"_code, Kind::structure, 0, miniIconFields, 101, "BEOS:M:STD_ICON"},
    {"file_types", "MSGG"_code, Kind::structure, 0, fileTypesFields, 1, "BEOS:FILE_TYPES"},
};
constexpr FixedTable structureTable(structures);

constexpr Define constants[] = {
    {"B_SINGLE_LAUNCH", 0}, {"B_MULTIPLE_LAUNCH", 1},    {"B_EXCLUSIVE_LAUNCH", 2}, {"B_BACKGROUND_APP", 4},
    {"B_ARGV_ONLY", 8},     {"B_APPV_DEVELOPMENT", 0},   {"B_APPV_ALPHA", 1},       {"B_APPV_BETA", 2},
    {"B_APPV_GAMMA", 3},    {"B_APPV_GOLDEN_MASTER", 4}, {"B_APPV_FINAL", 5},
};
constexpr FixedTable defineTable(constants);

} // namespace

constinit const Type& boolType = *simpleTable.find("bool");
constinit const Type& int32Type = *simpleTable.find("int32");
constinit const Type& floatType = *simpleTable.find("float");
constinit const Type& stringType = *simpleTable.find("string");
constinit const Type& rawType = *simpleTable.find("raw");
constinit const Type& messageType = *simpleTable.find("message");

std::span<const Type> simpleTypes() { return simple; }
std::span<const Type> builtInStructures() { return structures; }
std::span<const Define> defines() { return constants; }

const Type* builtInType(std::string_view name) {
    const Type* type = simpleTable.find(name);
    return type ? type : structureTable.find(name);
}

const Define* findDefine(std::string_view name) { return defineTable.find(name); }

} // namespace kiln::rdef
