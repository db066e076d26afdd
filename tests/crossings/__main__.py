"""`python -m tests.crossings [SEED [WORD ...]]` checks the whole table, on all cores.

With words, it checks only the cells whose kind, ring and conditions have them all.
"""

import sys
import time
import traceback
from collections import Counter
from multiprocessing import Pool

from tests.crossings import laws, table

SEED, *WORDS = sys.argv[1:] or ["0"]
PLACES = [
    (kind, K, asked, seed)
    for kind, K, asked, seed in table.places(SEED)
    if all(word in f"{kind} {K.name} {asked}" for word in WORDS)
]


def checked(number):
    cell, start = table.cell(*PLACES[number]), time.process_time()
    try:
        outcome = laws.check(cell)
    except (Exception, laws.pytest.fail.Exception):
        outcome = "FAILED"
        print(f"FAILED: {cell}\n{traceback.format_exc(limit=-4)}", flush=True)
    return outcome, time.process_time() - start, str(cell)


if __name__ == "__main__":
    with Pool() as pool:
        outcomes = list(pool.imap_unordered(checked, range(len(PLACES)), chunksize=20))
    counts = Counter(outcome for outcome, _, _ in outcomes)
    print(f"{len(outcomes)} cells:", ", ".join(f"{n} {name}" for name, n in counts.most_common()))
    for _, seconds, name in sorted(outcomes, key=lambda outcome: -outcome[1])[:5]:
        print(f"{seconds:.1f} s: {name}")
    sys.exit("FAILED" in counts)
