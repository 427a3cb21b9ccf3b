#include "lang/rdef/decompile/decompiler.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/decompile/data_printer.h"
#include "lang/rdef/format/resource_file.h"
#include "lang/rdef/sema/types.h"
#include "lang/rdef/syntax/literals.h"
#include "support/bytes.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln::rdef {
namespace {

constexpr size_t versionSize = 340;

std::string_view defineNamed(std::string_view suffixOrPrefix, uint32_t value) {
    for (const Define& define : defines())
        if (define.name.find(suffixOrPrefix) != std::string_view::npos && static_cast<uint32_t>(define.value) == value)
            return define.name;
    return "";
}

std::string flagsText(uint32_t flags) {
    const std::string_view launch = defineNamed("_LAUNCH", flags & 3);
    if (launch.empty() || flags > 15) return formatted("{:#x}", flags);
    return formatted("{}{}{}", launch, (flags & 4) != 0 ? " | B_BACKGROUND_APP" : "",
                     (flags & 8) != 0 ? " | B_ARGV_ONLY" : "");
}

/// The text of a fixed-size string field. If `exact`, also what follows its first zero.
std::string fixedString(std::string_view field, bool exact) {
    const size_t size = exact ? field.find_last_not_of('\0') + 1 : field.find('\0');
    return stringLiteral(field.substr(0, size));
}

std::string versionText(std::string_view data, bool exact) {
    const auto number = [&](size_t index) { return loadLittle<uint32_t>(data, 4 * index); };
    const std::string_view variety = defineNamed("B_APPV_", number(3));
    return formatted("{{\n\tmajor  = {},\n\tmiddle = {},\n\tminor  = {},\n\n\tvariety = {},\n\tinternal = {},\n\n"
                     "\tshort_info = {},\n\tlong_info = {}\n}}",
                     number(0), number(1), number(2),
                     variety.empty() ? std::to_string(number(3)) : std::string(variety), number(4),
                     fixedString(data.substr(20, 64), exact), fixedString(data.substr(84, 256), exact));
}

/// Whether its two strings have their final zeros, as the fields of an `app_version` do.
bool isVersion(std::string_view data) { return data.size() == versionSize && data[83] == 0 && data.back() == 0; }

/// An application's version and the system's, in a form that gives the same bytes again.
std::optional<std::string> versionPairText(const Resource& resource) {
    const std::string_view data = resource.data;
    if (resource.code != "APPV"_code || !isVersion(data.substr(0, versionSize)) || !isVersion(data.substr(versionSize)))
        return std::nullopt;
    const auto indented = [](std::string_view half) {
        return replaceAll(replaceAll(versionText(half, true), "\n\t", "\n\t\t"), "\n}", "\n\t}");
    };
    return formatted("#'APPV' array {{\n\tapp_version {},\n\tapp_version {}\n}}", indented(data.substr(0, versionSize)),
                     indented(data.substr(versionSize)));
}

} // namespace

Decompiler::Decompiler(Session& session, std::string outputPath)
    : session_(session), outputPath_(std::move(outputPath)), extractor_(session, outputPath_) {}

void Decompiler::add(const std::vector<Resource>& resources, Span file, bool canonical) {
    for (const Resource& resource : resources) {
        script_ += '\n';
        const size_t start = script_.size();
        const std::optional<std::string> path = extractor_.extract(resource);
        const std::string import = path ? "import " + stringLiteral(*path) : "";
        if (!printApplicationForm(resource, file, canonical, import)) {
            script_.resize(start);
            printIdentity(resource);
            if (const std::optional<std::string> versions = versionPairText(resource))
                script_ += *versions;
            else if (path)
                script_ += formatted("#{} {}", codeText(resource.code), import);
            else
                DataPrinter(script_, canonical).print(resource.code, resource.data);
        }
        script_ += ";\n";
    }
}

bool Decompiler::printApplicationForm(const Resource& resource, Span file, bool canonical, const std::string& import) {
    const std::span<const Type> types = builtInStructures();
    const auto type = findIf(types, [&](const Type& candidate) {
        return candidate.code == resource.code && !resource.name.empty() && candidate.defaultName == resource.name;
    });
    if (type == types.end() || type->code == "CSTR"_code) return false;
    // `vector_icon` would convert an imported file of Icon-O-Matic.
    if (!import.empty() && (!type->name.ends_with("_icon") || isIconOMatic(resource.data))) return false;
    const bool ownId = resource.id != type->defaultId;
    script_ += formatted("resource{} {} ", ownId ? formatted("({})", resource.id) : "", type->name);

    const std::string_view data = resource.data;
    DataPrinter printer(script_, canonical);
    switch (type->code) {
    case "MSGG"_code: return printer.printMessage(type->code, data);
    case "MIMS"_code:
        if (!isOneString(data)) return false;
        script_ += stringLiteral(data.substr(0, data.size() - 1));
        return true;
    case "APPF"_code:
        if (data.size() != 4) return false;
        script_ += flagsText(loadLittle<uint32_t>(data));
        return true;
    case "APPV"_code: {
        // BeOS stored a second version, for the system, which app_version has no place for.
        const bool doubled = !canonical && data.size() == 2 * versionSize;
        if (!isVersion(doubled ? data.substr(0, versionSize) : data)) return false;
        script_ += versionText(data, canonical);
        if (doubled && data.find_first_not_of('\0', versionSize) != std::string_view::npos) {
            script_ +=
                "\n// system version: " + replaceAll(versionText(data.substr(versionSize), false), "\n", "\n// ") +
                "\n";
            session_.report(say::systemVersionDropped, file);
        }
        return true;
    }
    default:
        if (type->fields[0].fixedSize != 0 && type->fields[0].fixedSize != data.size()) return false;
        script_ += import;
        if (import.empty()) printer.printRaw(data, type->code == "MICN"_code ? 16 : 32);
        return true;
    }
}

void Decompiler::printIdentity(const Resource& resource) {
    if (session_.options.rdef.autoNames && isName(resource.name)) {
        std::string code = codeText(resource.code);
        code = code[0] == '\'' && isName("_" + code.substr(1, 4)) ? code.substr(1, 4) : std::to_string(resource.code);
        const bool prefixed = resource.name.size() > 2 && resource.name.starts_with("R_");
        const std::string symbol = prefixed ? std::string(resource.name) : formatted("R_{}_{}", code, resource.name);
        if (symbols_.insert(symbol).second) {
            enumerators_ += formatted("\t{} = {},\n", symbol, resource.id);
            script_ += formatted("resource({}{}) ", symbol, prefixed ? "" : ", " + stringLiteral(resource.name));
            return;
        }
    }
    script_ +=
        formatted("resource({}{}) ", resource.id, resource.name.empty() ? "" : ", " + stringLiteral(resource.name));
}

void Decompiler::finish() {
    const std::string header = "\nenum {\n" + enumerators_ + "};\n";
    const bool separateHeader = session_.options.rdef.autoNames && outputPath_ != "-";
    if (session_.options.rdef.autoNames)
        script_.insert(0, separateHeader ? formatted("\n#include \"{}.h\"\n", fileNameOf(outputPath_)) : header);
    session_.produce(outputPath_, std::move(script_));
    if (separateHeader) session_.produce(outputPath_ + ".h", header);
    extractor_.finish();
}

} // namespace kiln::rdef
