"""How many seeded 2x2 equations of degree up to 3 are decided, and how long they take.

Run it as `python -m tests.benchmarks.small_systems [COUNT [FIRST SEED]]`.
"""

import sys
import time
from random import Random

import polymateq as pm

QQ = pm.field("QQ")


def planted(seed):
    """Return an equation, its matrices and a random X that solves it.

    Its left side is a sum of two or three products of X, its transpose and one-digit matrices.
    """
    random = Random(seed)

    def matrix():
        return QQ.matrix([[random.randint(-3, 3) for _ in range(2)] for _ in range(2)])

    X, words, given, total = matrix(), [], {}, QQ.matrix("0_2")
    for number in range(random.randint(2, 3)):
        word, value = [], QQ.identity(2)
        for _ in range(random.randint(1 if number else 2, 3)):
            if random.random() < 0.4:
                word.append(name := f"A{len(given) + 1}")
                value @= given.setdefault(name, matrix())
            word.append("X^T" if random.random() < 0.3 else "X")
            value @= X if word[-1] == "X" else X.T
        words.append("*".join(word))
        total += value
    return f"{' + '.join(words)} = B", given | {"B": total}, X


def main(count=200, first=0):
    for field in ("RR", "CC"):
        times, undecided = [], []
        for seed in range(first, first + count):
            text, given, X = planted(seed)
            start = time.process_time()
            result = pm.solve(text, field=field, given=given)
            str(result)
            times.append((time.process_time() - start, seed))
            assert X in result and (result.count is None or X in list(result)), seed
            if result.status is pm.Status.INCOMPLETE:
                undecided.append(seed)
        times.sort()
        slowest = ", ".join(f"{seconds:.1f} s (seed {seed})" for seconds, seed in times[-5:])
        print(f"{field}: {count - len(undecided)} of {count} decided; not {undecided}")
        print(f"  median {times[count // 2][0]:.2f} s, slowest {slowest}", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
