#include "cli/platform.h"

#include "support/unicode.h"

#include <csignal>
#include <cstdlib>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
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

} // namespace kiln::cli
