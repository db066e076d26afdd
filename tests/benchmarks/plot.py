"""Time and memory against the size of the matrix."""

import matplotlib.pyplot as plt

NAMES = {
    "all_solutions": "polymateq",
    "floor": "FLINT floor",
    "by_krylov": "PARI by_krylov",
    "by_one_prime": "PARI by_one_prime",
}


def plot(measured, path):
    figure, (time, memory) = plt.subplots(1, 2, figsize=(9, 3.6), layout="constrained")
    for name, label in NAMES.items():
        points = {
            row.workload.args[0]: results[name]
            for row, results in measured.items()
            if row.table in ("growth", "pari", "pari at 200")
            and row.workload.args[1] == "x^2"
            and results.get(name)
        }
        sizes = sorted(points)
        time.loglog(sizes, [points[n].seconds for n in sizes], "o-", label=label)
        memory.semilogx(sizes, [points[n].megabytes for n in sizes], "o-")
    for axes, unit in ((time, "seconds"), (memory, "peak MB")):
        axes.set(xlabel="n", ylabel=unit)
        axes.set_xticks([40, 100, 400, 1000], labels=["40", "100", "400", "1000"])
        axes.set_xticks([], minor=True)
        axes.grid(alpha=0.3)
    memory.set_ylim(bottom=0)
    time.legend()
    figure.suptitle("All rational square roots of a dense n × n matrix")
    figure.savefig(path, dpi=100)
