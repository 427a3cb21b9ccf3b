#include <kiln/kiln.h>

#include <iostream>

int main() {
    kiln::MemoryFileSystem files;
    files.set("a.tpt2", "wait({lua(return 1.5 * 2)})\n");
    const kiln::Result result = kiln::compile("", {"a.tpt2"}, files);
    std::cout << (result.ok() ? result.artifacts[0].bytes : kiln::renderText(result.diagnostics));
}
