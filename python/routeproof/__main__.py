"""The routeproof command: the same code as the C++ program's."""

import os
import signal
import sys

from . import _core


def main() -> int:
    # Python changes how these two are handled, and the command expects the defaults.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    return _core.run_command([b"routeproof", *map(os.fsencode, sys.argv[1:])])


if __name__ == "__main__":
    sys.exit(main())
