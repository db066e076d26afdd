"""The built site. These tests need npm, Node and Chromium, so plain `pytest` leaves them out."""

import runpy

import pytest

from tests.support import ROOT


@pytest.fixture(scope="session")
def builder():
    return runpy.run_path(ROOT / "docs" / "playground" / "build.py")


@pytest.fixture(scope="session")
def site(builder, tmp_path_factory):
    """It is not at the root of its host."""
    folder = tmp_path_factory.mktemp("host") / "some" / "path"
    builder["build"](folder)
    return folder
