"""What the package adds to building and exporting 200 scenarios of a small model.

Run it with the package installed: python src/python/benchmarks/overhead.py
"""

import os
import statistics
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import pincer

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
import examples

WEEKS = examples.sales(200).groupby("date")
RUNS = 11


def by_hand() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for number, (_, week) in enumerate(WEEKS):
            examples.warehouses(week).writeLP(Path(folder, f"{number}.lp"))


def seconds(job: Callable[[], object]) -> tuple[float, float]:
    """On the clock, and on the processors for this process and its children."""
    start, used = time.perf_counter(), sum(os.times()[:4])
    job()
    return time.perf_counter() - start, sum(os.times()[:4]) - used


def solving(**options: object) -> Callable[[], object]:
    return lambda: pincer.solve(
        examples.warehouses, WEEKS, first_stage="stock", progress=False, **options
    )


def main() -> None:
    warnings.simplefilter("ignore")
    jobs = {
        "building and writeLP": by_hand,
        "solve, out_of_sample=False": solving(out_of_sample=False),
        "solve": solving(),
    }
    with tempfile.TemporaryDirectory() as cache:
        os.environ["XDG_CACHE_HOME"] = cache
        times = {"the first solve after installing": [seconds(jobs["solve"])]}
        for _ in range(RUNS):
            for name, job in jobs.items():
                times.setdefault(name, []).append(seconds(job))
    medians = {
        name: list(map(statistics.median, zip(*runs, strict=True))) for name, runs in times.items()
    }
    own = medians["building and writeLP"][0]
    print(f"{'':34}{'seconds':>9}{'added':>9}{'processor':>11}")
    for name, (clock, processor) in medians.items():
        print(f"{name:34}{clock:9.2f}{clock - own:9.2f}{processor:11.2f}")


if __name__ == "__main__":
    main()
