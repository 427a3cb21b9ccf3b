#ifdef _WIN32
#include "platform/system.h"
#include "support/paths.h"
#include "support/unicode.h"

#include <cerrno>
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <sys/utime.h>
#include <windows.h>

namespace kiln::system {
namespace {

/// Windows takes a long path only in its extended form: absolute, without `..`, and after `\\?\`.
std::wstring widePath(const std::string& path) {
    const std::u16string units = toUtf16(path.empty() ? "." : path);
    std::wstring given(units.begin(), units.end());
    const DWORD size = GetFullPathNameW(given.c_str(), 0, nullptr, nullptr);
    // A folder's path must leave room for a name of the 8.3 form.
    constexpr size_t longestPlain = MAX_PATH - 13;
    if (std::max<size_t>(size, given.size()) <= longestPlain) return given;
    std::wstring full(size, 0);
    full.resize(GetFullPathNameW(given.c_str(), size, full.data(), nullptr));
    if (full.empty() || full.starts_with(LR"(\\?\)") || full.starts_with(LR"(\\.\)")) return given;
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

std::string narrowPath(std::wstring_view path) { return fromUtf16(std::u16string(path.begin(), path.end())); }

/// Calls `use` with a handle that only tells about the file, if there is one.
template <class Use> void inspect(const std::string& path, const Use& use) {
    const HANDLE handle = CreateFileW(widePath(path).c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                      nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    if (handle == INVALID_HANDLE_VALUE) return;
    use(handle);
    CloseHandle(handle);
}

uint64_t joined(DWORD high, DWORD low) { return uint64_t{high} << 32 | low; }

} // namespace

std::string workingFolder() {
    std::wstring path(GetCurrentDirectoryW(0, nullptr), 0);
    path.resize(GetCurrentDirectoryW(static_cast<DWORD>(path.size()), path.data()));
    return normalPath(narrowPath(path));
}

Status statusOf(const std::string& path) {
    Status status;
    inspect(path, [&](HANDLE handle) {
        BY_HANDLE_FILE_INFORMATION about{};
        status.kind = Status::Kind::stream;
        if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileInformationByHandle(handle, &about)) return;
        status = {
            (about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? Status::Kind::folder : Status::Kind::file,
            {about.dwVolumeSerialNumber, joined(about.nFileIndexHigh, about.nFileIndexLow)},
            joined(about.nFileSizeHigh, about.nFileSizeLow),
            static_cast<int64_t>(joined(about.ftLastWriteTime.dwHighDateTime, about.ftLastWriteTime.dwLowDateTime))};
        status.permissions = (about.dwFileAttributes & FILE_ATTRIBUTE_READONLY) != 0 ? _S_IREAD : _S_IREAD | _S_IWRITE;
        status.names = about.nNumberOfLinks;
    });
    return status;
}

bool isWritable(const std::string&, const Status& status) { return (status.permissions & _S_IWRITE) != 0; }

std::string followLinks(const std::string& path) {
    const DWORD attributes = GetFileAttributesW(widePath(path).c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0) return path;
    const std::string target = canonicalPath(path);
    return target.empty() ? path : target;
}

std::string canonicalPath(const std::string& path) {
    std::string target;
    inspect(path, [&](HANDLE handle) {
        std::wstring name(32768, 0);
        name.resize(GetFinalPathNameByHandleW(handle, name.data(), static_cast<DWORD>(name.size()), 0));
        if (name.starts_with(LR"(\\?\UNC\)"))
            target = normalPath("/" + narrowPath(name.substr(7)));
        else if (name.starts_with(LR"(\\?\)"))
            target = normalPath(narrowPath(name.substr(4)));
    });
    return target;
}

std::vector<FolderEntry> listFolder(const std::string& folder) {
    std::vector<FolderEntry> entries;
    WIN32_FIND_DATAW found;
    const HANDLE search = FindFirstFileW(widePath(joinPath(folder, "*")).c_str(), &found);
    if (search == INVALID_HANDLE_VALUE) return entries;
    do {
        const std::string name = narrowPath(found.cFileName);
        const bool isFolder = (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
        const bool isLink = (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
                            IsReparseTagNameSurrogate(found.dwReserved0);
        if (name != "." && name != ".." && !(isFolder && isLink))
            entries.push_back({name, isFolder ? FileKind::folder : FileKind::file});
    } while (FindNextFileW(search, &found));
    FindClose(search);
    return entries;
}

int openFile(const std::string& path, Opening opening) {
    int access = opening == Opening::toRead ? _O_RDONLY : _O_WRONLY;
    if (opening == Opening::toCreate) access |= _O_CREAT | _O_EXCL;
    return _wopen(widePath(path).c_str(), access | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
}

bool prepareReplacement(int, const Status&) { return true; }

Attributes attributesOf(const std::string&) { return {}; }
int setAttributes(const std::string&, const Attributes&) { return 0; }

void touchFile(const std::string& path) { _wutime(widePath(path).c_str(), nullptr); }

int makeFolder(const std::string& path) { return _wmkdir(widePath(path).c_str()) == 0 ? 0 : errno; }

int renameFile(const std::string& from, const std::string& to) {
    // A virus scanner or another build may hold the old file for a moment.
    for (int attempt = 0; attempt < 20; ++attempt) {
        if (MoveFileExW(widePath(from).c_str(), widePath(to).c_str(), MOVEFILE_REPLACE_EXISTING)) return 0;
        if (GetLastError() != ERROR_ACCESS_DENIED && GetLastError() != ERROR_SHARING_VIOLATION) return EIO;
        Sleep(25);
    }
    return EACCES;
}

void removeFile(const std::string& path) { DeleteFileW(widePath(path).c_str()); }

std::optional<std::chrono::nanoseconds> threadTime() {
    FILETIME created, ended, kernel, user;
    if (!GetThreadTimes(GetCurrentThread(), &created, &ended, &kernel, &user)) return {};
    return std::chrono::nanoseconds(
        100 * (joined(kernel.dwHighDateTime, kernel.dwLowDateTime) + joined(user.dwHighDateTime, user.dwLowDateTime)));
}

// Windows cannot lock a folder, so one mutex stands for them all.
FolderLock::FolderLock(const std::string&)
    : handle_(reinterpret_cast<intptr_t>(CreateMutexW(nullptr, FALSE, L"kiln-folder-lock"))) {
    WaitForSingleObject(reinterpret_cast<HANDLE>(handle_), INFINITE);
}
FolderLock::~FolderLock() {
    ReleaseMutex(reinterpret_cast<HANDLE>(handle_));
    CloseHandle(reinterpret_cast<HANDLE>(handle_));
}

// On Windows only a handler can put an interrupt off, and that is for the program to install.
InterruptsHeld::InterruptsHeld() = default;
InterruptsHeld::~InterruptsHeld() = default;

} // namespace kiln::system
#endif
