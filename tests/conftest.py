import gc
import sys
from random import Random
from types import ModuleType

import pytest

from tests.support import BACKENDS


@pytest.fixture(params=BACKENDS)
def backend(request):
    return request.param


@pytest.fixture
def random(request):
    """Seeded by the name of the test, so that each sees the same values on every run."""
    return Random(request.node.name)


class Absent(ModuleType):
    """A library that a browser lacks. A test that uses it is skipped, and the others run."""

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        pytest.skip(f"there is no {self.__name__} here", allow_module_level=True)


if sys.platform == "emscripten":
    import sympy  # noqa: F401  It looks for NumPy as it is imported.

    sys.modules |= {name: Absent(name) for name in ("numpy", "pandas", "subprocess")}


def pytest_collection_finish():
    """The collector would search SymPy and every collected test for garbage, again and again."""
    gc.freeze()
    gc.set_threshold(100_000)
