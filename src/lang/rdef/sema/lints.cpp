#include "lang/rdef/sema/lints.h"

#include "lang/rdef/catalogue.h"
#include "lang/rdef/format/message.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln::rdef {
namespace {

constexpr size_t largeIconBytes = size_t{largeIconSide} * largeIconSide;
constexpr size_t miniIconBytes = size_t{miniIconSide} * miniIconSide;

/// A signature is a MIME type under `application`. Returns what is wrong with it, or nothing.
std::string signatureFault(std::string_view signature) {
    constexpr std::string_view supertype = "application/";
    constexpr size_t longest = 239;
    if (!startsWithIgnoringCase(signature, supertype)) return "it must start with 'application/'";
    if (signature.size() == supertype.size()) return "nothing follows the slash";
    if (signature.size() > longest) return formatted("it is longer than {} bytes", longest);
    for (const char c : signature.substr(supertype.size())) {
        if (!isAscii(c)) return "it is not ASCII";
        if (c == ' ' || isControl(c)) return "it holds a space or a control character";
        if (isOneOf(c, "/<>@,;:\"()[]?=\\")) return formatted("a MIME type may not hold '{}' there", c);
    }
    return "";
}

bool isSignature(const Resource& resource) { return resource.code == "MIMS"_code && resource.name == "BEOS:APP_SIG"; }

/// An application may have many icons for its own use, so only one that looks meant for Tracker is reported.
void lintAppIcon(Session& session, const std::vector<Resource>& resources) {
    constexpr int32_t usualId = 101;
    std::vector<const Resource*> icons;
    for (const Resource& resource : resources)
        if (resource.code == "VICN"_code) icons.push_back(&resource);
    if (!anyOf(resources, isSignature) || anyOf(icons, [](const Resource* icon) { return icon->name == "BEOS:ICON"; }))
        return;
    for (const Resource* icon : icons)
        if (equalsIgnoringCase(icon->name, "BEOS:ICON") ||
            (icon->name.empty() && (icons.size() == 1 || icon->id == usualId)))
            session.report(say::unnamedAppIcon, icon->span);
}

/// Haiku's own scripts have an empty message here, to say that there are no types.
bool lacksTypes(std::string_view data) {
    FieldMessage message;
    return message.unflatten(data) && !message.fields().empty() && !message.find("types");
}

} // namespace

void lintIconSize(Session& session, Span span, size_t wanted, size_t given) {
    if (given == wanted) return;
    if (wanted == largeIconBytes || wanted == miniIconBytes)
        session.report(say::wrongIconSize, span, wanted == largeIconBytes ? largeIconSide : miniIconSide, wanted,
                       given);
    else if (given > wanted)
        session.report(say::fieldCutsData, span, "icon", wanted, given - wanted);
}

void lintResources(Session& session, const std::vector<Resource>& resources) {
    lintAppIcon(session, resources);
    for (const Resource& resource : resources) {
        if (resource.code == "ICON"_code) lintIconSize(session, resource.span, largeIconBytes, resource.data.size());
        if (resource.code == "MICN"_code) lintIconSize(session, resource.span, miniIconBytes, resource.data.size());
        if (resource.name == "BEOS:FILE_TYPES" && lacksTypes(resource.data))
            session.report(say::noFileTypes, resource.span);
        constexpr char launchModes = 3;
        if (resource.code == "APPF"_code && (charAt(resource.data, 0) & launchModes) == launchModes)
            session.report(say::twoLaunchModes, resource.span);
        if (isSignature(resource)) {
            const std::string_view signature = untilZero(resource.data);
            if (const std::string fault = signatureFault(signature); !fault.empty())
                session.report(say::badSignature, resource.span, signature, fault);
        }
    }
}

} // namespace kiln::rdef
