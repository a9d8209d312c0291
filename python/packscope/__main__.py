"""The `packscope` command."""

import signal
import sys

from ._native import command


def main() -> int:
    # Python would only note Ctrl-C, and act on it once the command is over.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return command(["packscope", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
