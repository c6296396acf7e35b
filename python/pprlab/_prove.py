"""Lower bounds for a whole family of graphs."""

from collections.abc import Mapping, Sequence
from typing import Unpack

from ._blueprint import Blueprint, Formula, Layout
from ._figures import figures_of
from ._results import Record, Result
from ._running import Common, Path, Request, run, word


class Proof(Result):
    """The bound `lower` at each of `sizes`, and the `exponent` that fits them."""

    exponent: float | None
    t_star_exponent: float | None
    sizes: list[Record]
    swap: Record | None
    """The swap that the search found, with its `toml`."""
    _rows = "sizes"


def prove(
    blueprint: Blueprint | Layout | str,
    *,
    promise: Sequence[str] | str | None = None,
    values: Mapping[str, Formula] | None = None,
    floor: Formula | None = None,
    factor: float | None = None,
    error: float | None = None,
    failure: float | None = None,
    out: Path | None = None,
    plot: Path | None = None,
    draws: int | None = None,
    export_twins: Path | None = None,
    alpha: float | None = None,
    damping: float | None = None,
    **common: Unpack[Common],
) -> Proof:
    """Prove how many queries every right estimator must ask, from n = 2^12 to 2^52.

    It checks the blueprint's swap, or else searches for one. For one size, give `blueprint.at(n)`.
    `values` sets the blueprint's values, and `floor` may be a formula in n. A `promise` is
    "undirected", "sorted", "max-in=FORMULA" or "max-out=FORMULA". `out` names a folder for a
    certificate, which `check` validates.
    """
    settings = "".join(f",{name}={formula}" for name, formula in (values or {}).items())
    if isinstance(blueprint, Blueprint):
        name, request = f"blueprint:{blueprint._name}{settings}", Request(spec=blueprint.text)
    elif isinstance(blueprint, str):
        name, request = blueprint + settings, Request()
    elif not isinstance(blueprint, Layout):
        raise TypeError(
            'prove takes a Blueprint, a Layout or a name such as "blueprint:layers", '
            f"and not {type(blueprint).__name__}; for one graph, use bound"
        )
    elif values:
        raise TypeError("a Layout has its values already; give them to Blueprint.at")
    else:
        name, request = blueprint._name, Request(layout=blueprint._layout)
    options: dict[str, object] = dict(promise=promise, floor=floor, out=out, plot=plot)
    options |= dict(factor=factor, error=error, failure=failure, alpha=alpha, damping=damping)
    options |= dict(draws=draws, export_twins=export_twins)
    result = Proof(run("prove", [name], options, common, request))
    result.figures = figures_of([word(plot)] if plot else [])
    return result
