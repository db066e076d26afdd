from random import Random

import pytest

from tests.support import BACKENDS


@pytest.fixture(params=BACKENDS)
def backend(request):
    return request.param


@pytest.fixture
def random(request):
    """Seeded by the name of the test, so that each sees the same values on every run."""
    return Random(request.node.name)
