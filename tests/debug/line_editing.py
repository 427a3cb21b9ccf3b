#!/usr/bin/env python3
"""Types at `kiln debug` through a terminal, and prints its answers:  line_editing.py KILN FILE"""

import os
import pty
import re
import sys
import termios
import time

LEFT, UP, CTRL_A, CTRL_D = "\x1b[D", "\x1b[A", "\x01", "\x04"
LINES = [
    "print 1 + 2\n",
    f"print 30{LEFT}4\n",
    f"{UP}{UP} + 4\n",
    f"5 * 5{CTRL_A}print \n",
]


def answer(terminal):
    """The last line before the next prompt."""
    text = ""
    while not re.search(r"(^|\n)\(kiln\) $", text):
        text += os.read(terminal, 4096).decode()
    return "".join(text.splitlines()[-2:-1])


def type_keys(terminal, keys):
    # The prompt appears just before the editor takes the terminal over.
    local_modes = 3
    while termios.tcgetattr(terminal)[local_modes] & termios.ICANON:
        time.sleep(0.01)
    os.write(terminal, keys.encode())


def main():
    kiln, path = sys.argv[1:]
    child, terminal = pty.fork()
    if child == 0:
        os.execvpe(kiln, [kiln, "debug", path], {**os.environ, "TERM": "vt100"})
    answer(terminal)
    for line in LINES:
        type_keys(terminal, line)
        print(answer(terminal))
    type_keys(terminal, CTRL_D)
    sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


if __name__ == "__main__":
    main()
