"""Covers by kinds of roots, against the covers by roots."""

from collections import Counter

import pytest

from polymateq._engine.covering import RootKind, covering
from polymateq._engine.many_roots import ManyRoots
from polymateq._engine.orbits import total_size


@pytest.mark.parametrize("sizes", [(1,), (3,), (1, 1, 1, 1), (2, 2, 1), (3, 2, 2, 1, 1), (2, 1, 1)])
@pytest.mark.parametrize(
    "kinds", [{(1, 1): 3, (2, 1): 2}, {(1, 2): 3, (2, 2): 1}, {(2, 1): 4}, {(1, 3): 1, (1, 1): 2}]
)
def test_it_has_the_same_covers(sizes, kinds):
    kinds = {RootKind(*kind): number for kind, number in kinds.items()}
    crowd, listed = ManyRoots(sizes, kinds), covering(sizes, tuple(Counter(kinds).elements()))
    assert sorted(map(crowd.cover, range(crowd.count))) == sorted(
        map(listed.cover, range(listed.count))
    )
    assert (crowd.rigid, total_size(crowd, 5)) == (listed.rigid, total_size(listed, 5))
    assert list(map(crowd.kind, range(len(crowd.roots)))) == list(listed.roots)


def test_a_vast_number_of_roots_is_indexed():
    N = 2**200
    crowd = ManyRoots((1, 1), {RootKind(1, 1): N})
    assert crowd.count == N * (N + 1) // 2
    assert [use.root for use in crowd.cover(crowd.count - 1)] == [N - 2, N - 1]
