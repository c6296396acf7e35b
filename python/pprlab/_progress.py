"""Progress on standard error: one line redrawn in a terminal or notebook, plain lines in a log."""

import sys
import time


class Progress:
    """Shows nothing of work that ends within a second."""

    def __init__(self, shown: bool) -> None:
        self.began, self.width = time.monotonic(), 0
        self.redraws = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
        self.next = self.began + (1 if self.redraws else 2) if shown else float("inf")

    def show(self, line: str) -> None:
        now = time.monotonic()
        if now < self.next:
            return
        if self.redraws:
            print("\r" + line.ljust(self.width), end="", file=sys.stderr, flush=True)
            self.width, self.next = len(line), now + 0.25
        else:
            print(line, file=sys.stderr, flush=True)
            self.next = now + min(max((now - self.began) / 4, 3), 60)

    def erase(self) -> None:
        if self.width:
            print("\r" + " " * self.width + "\r", end="", file=sys.stderr, flush=True)
