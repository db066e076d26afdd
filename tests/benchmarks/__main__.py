"""The benchmark: `python -m tests.benchmarks`. docs/performance.md describes the method."""

import argparse
from itertools import groupby
from statistics import median

from tests.benchmarks.measuring import Measurement, measure
from tests.benchmarks.suite import ROWS, SINCE_THE_RELEASE


def medians(row, repeats, time_limit):
    """The contestants take turns on each of several inputs, so a busy machine slows all alike."""
    runs = {name: [] for name in row.contestants}
    for seed in range(repeats):
        equation = row.workload(seed=seed)
        for name, done in runs.items():
            if None not in done:
                done.append(measure(name, equation, time_limit))
        if sum(m.seconds for done in runs.values() for m in done if m) > 20 and seed >= 2:
            break
    return {
        name: None
        if None in done
        else Measurement(median(m.seconds for m in done), max(m.megabytes for m in done))
        for name, done in runs.items()
    }


def cells(results, time_limit):
    ours = next(iter(results.values()))
    for result in results.values():
        if result is None:
            yield f"stopped at {time_limit:g} s"
        else:
            ratio = (
                f" ({result.seconds / ours.seconds:.3g}×)" if ours and result is not ours else ""
            )
            yield f"{result.seconds:.3g} s{ratio}, {result.megabytes:.0f} MB"


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks")
    tables = sorted({row.table for row in ROWS}, key=[row.table for row in ROWS].index)
    parser.add_argument("--only", nargs="+", choices=tables, default=tables, metavar="TABLE")
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--time-limit", type=float, default=60, metavar="SECONDS")
    parser.add_argument("--plot", metavar="FILE", help="draw the tables 'growth' and 'pari'")
    parser.add_argument("--regressions", action="store_true", help="compare with 0.3.0 instead")
    options = parser.parse_args()

    measured = {}
    chosen = sorted(
        (r for r in ROWS if r.table in options.only), key=lambda r: tables.index(r.table)
    )
    for table, group in groupby(chosen, key=lambda row: row.table):
        rows = list(group)
        if options.regressions:
            rows = [row.against_release() for row in rows if row.table not in SINCE_THE_RELEASE]
        if not rows:
            continue
        names = rows[0].contestants
        print(f"\n### {table}\n\n| work | {' | '.join(names)} |\n|{' --- |' * (len(names) + 1)}")
        for row in rows:
            measured[row] = results = medians(row, options.repeats, options.time_limit)
            print(f"| {row.label} | {' | '.join(cells(results, options.time_limit))} |", flush=True)
    if options.plot:
        from tests.benchmarks.plot import plot

        plot(measured, options.plot)


if __name__ == "__main__":
    main()
