"""The tables and the plot of the benchmarks page, from the benchmark's own record."""

import json
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from posetlab.display import figure, plot

Row = dict[str, Any]


def _table(header: list[str], rows: list[list[str]]) -> str:
    lines = [header, ["-", *["-:"] * (len(header) - 1)], *rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def _cost(side: Row | None, timeout: float) -> list[str]:
    if side is None:
        return ["", ""]
    late = (side.get("process_seconds") or side["seconds"]) >= timeout
    failure = f"over {timeout:g}" if late else "refused" if "refusal" in side else "failed"
    return [f"{side['seconds']:.3g}" if side["counted"] else failure, f"{side['MB']:,.0f}"]


def _ratio(row: Row, key: str = "seconds") -> float | None:
    both = row["ours"]["counted"] and row.get("peer", {}).get("counted")
    return row["ours"][key] / row["peer"]["seconds"] if both else None


def _summary(rows: list[Row]) -> str:
    others = [row for row in rows if not row["name"].startswith("bipartite")]
    middle = [row for row in others if _ratio(row) and row["peer"]["seconds"] >= 0.1]
    if not middle:
        return ""
    warm, whole = (
        [_ratio(row, key) or 0 for row in middle] for key in ("seconds", "process_seconds")
    )
    return (
        "Leaving out the bipartite ones, the peer finishes in 0.1 s or more on "
        f"{len(middle)} instances. There, our time over its time has a geometric mean of "
        f"**{geometric_mean(warm):.2f}**, and is at most {max(warm):.2f}. With the start of Python "
        f"and Numba included, the mean is {geometric_mean(whole):.2f} and "
        f"the worst case {max(whole):.1f}."
    )


def render(path: Path) -> dict[str, str]:
    """Markdown for each mark of the page."""
    record = json.loads(path.read_text("utf-8"))
    timeout = record["timeout"]
    instances = [
        [f"`{row['name']}`", *_cost(row["ours"], timeout), *_cost(row.get("peer"), timeout),
         f"{ratio:.2g}" if (ratio := _ratio(row)) else ""]
        for row in record["instances"]
    ]  # fmt: skip
    panels = []
    for rows in record["growth"].values():
        series = {
            name: {
                float(n): row[side]["seconds"]
                for n, row in rows.items()
                if row.get(side, {}).get("counted")
            }
            for name, side in (("posetlab", "ours"), ("peer", "peer"))
        }
        panels.append(
            plot({k: v for k, v in series.items() if v}, "elements, n", "seconds", "y", 3.6)
        )
    caption = "Time against size, for one seeded poset of each size. The time axis is logarithmic."
    return {
        "machine": (
            f"Measured on {record['machine']}. Numba compiles the counter once, in "
            f"{record['compile_seconds']:.1f} s, "
            f"and each later process loads it in {record['load_seconds']:.1f} s."
        ),
        "summary": _summary(record["instances"]),
        "instances": _table(
            ["Instance", "Ours, s", "MB", "Peer, s", "MB", "Ours ÷ peer"], instances
        ),
        "growth": figure(*panels, labels=list(record["growth"]), caption=caption).markup,
        "tasks": _table(
            ["Task", "Seconds", "MB"],
            [
                [name, f"{row['process_seconds']:.1f}", f"{row['MB']:,.0f}"]
                for name, row in record["tasks"].items()
            ],
        ),
        "refusals": _table(
            ["Random poset", "What it says", "After, s", "Peak MB"],
            [
                [
                    name,
                    row.get("refusal", "no refusal"),
                    f"{row['process_seconds']:.0f}",
                    f"{row['MB']:,.0f}",
                ]
                for name, row in record["refusals"].items()
            ],
        ),
    }
