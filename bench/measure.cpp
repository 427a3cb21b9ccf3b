// Runs a command, and prints its wall time in seconds and its peak memory in KiB.
// A child's peak memory includes what its parent held, so the parent has to be this small.
#include <chrono>
#include <cstdio>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int, char** argv) {
    const auto start = std::chrono::steady_clock::now();
    const pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        execvp(argv[1], argv + 1);
        _exit(127);
    }
    int status = 0;
    rusage usage{};
    wait4(child, &status, 0, &usage);
    std::printf("%.9f %ld\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
                usage.ru_maxrss);
    return status == 0 ? 0 : 1;
}
