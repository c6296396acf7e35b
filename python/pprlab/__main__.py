"""The `pprlab` command."""

import signal
import sys

from . import _native


def main() -> None:
    """Run the command line, and exit with its status."""
    # Python's own handler would wait until the command is done.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.command(["pprlab", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
