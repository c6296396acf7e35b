"""Figure files that show themselves in a notebook."""

import base64
import html
import pathlib
from collections.abc import Iterable


class Figure:
    """One figure. `files` has its path for each format that was written."""

    def __init__(self, name: str, files: dict[str, pathlib.Path]) -> None:
        self.name, self.files = name, files
        # Read now, since a later plot may replace the files.
        self._content = {end: files[end].read_bytes() for end in ("svg", "png") if end in files}

    def __repr__(self) -> str:
        return f"<pprlab.Figure: {', '.join(map(str, self.files.values()))}>"

    def _repr_svg_(self) -> str | None:
        return self._content["svg"].decode() if "svg" in self._content else None

    def _repr_png_(self) -> bytes | None:
        return self._content.get("png")

    def _html(self) -> str:
        for ending, media in (("svg", "svg+xml"), ("png", "png")):
            if ending in self._content:
                data = base64.b64encode(self._content[ending]).decode()
                return (
                    f'<img alt="{html.escape(self.name)}" src="data:image/{media};base64,{data}">'
                )
        return f"<pre>{html.escape(repr(self))}</pre>"


def figures_of(files: Iterable[str]) -> list[Figure]:
    found: dict[str, dict[str, pathlib.Path]] = {}
    for path in map(pathlib.Path, files):
        found.setdefault(path.stem, {})[path.suffix[1:]] = path.absolute()
    return [Figure(name, paths) for name, paths in found.items()]
