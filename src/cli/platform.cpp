#include "cli/platform.h"

#include "core/bytes.h"
#include "core/encoding.h"

#include <csignal>
#include <cstdlib>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#elif defined(__GLIBC__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace kiln::cli {

#ifdef _WIN32

std::vector<std::string> startProcess(int, char**) {
    for (const int stream : {0, 1, 2}) _setmode(stream, _O_BINARY);
    // The console is shared with the shell, so it gets its code page back.
    static const UINT codePage = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { SetConsoleOutputCP(codePage); });
    const HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    if (DWORD mode = 0;
        !GetConsoleMode(errors, &mode) || !SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING))
        _putenv("TERM=dumb");

    int count = 0;
    wchar_t** const words = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int index = 0; index < count; ++index)
        arguments.push_back(fromUtf16(reinterpret_cast<const char16_t*>(words[index])));
    LocalFree(words);
    return arguments;
}

#else

std::vector<std::string> startProcess(int count, char** words) {
    // A closed pipe or a size quota is then an ordinary write error, with a message and no file left behind.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    return {words, words + count};
}

#endif

void prepareHeap() {
#ifdef __GLIBC__
    constexpr size_t megabyte = size_t{1} << 20;
    constexpr size_t hugePage = 2 * megabyte;
    constexpr size_t smallPart = megabyte / 2;
    constexpr size_t reach = 512 * megabyte;
    mallopt(M_TRIM_THRESHOLD, 2 * reach);
    mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
    // A block that is never touched moves the heap's top to where the small part begins. With it come the addresses
    // that the advice is for.
    mallopt(M_TOP_PAD, reach);
    char* const oldEnd = static_cast<char*>(sbrk(0));
    const auto address = reinterpret_cast<uintptr_t>(oldEnd);
    const size_t toHuge = roundUp(address + smallPart, hugePage) - address;
    static void* volatile skipped = nullptr;
    skipped = std::malloc(toHuge - smallPart + megabyte / 8);
    if (skipped) madvise(oldEnd + toHuge, reach - hugePage, MADV_HUGEPAGE);
    mallopt(M_TOP_PAD, megabyte);
#endif
}

} // namespace kiln::cli
