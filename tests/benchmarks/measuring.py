"""One timed and checked run."""

import os
import resource
import subprocess
import sys
import time
from functools import cache
from multiprocessing import get_context
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import attrs

from tests.benchmarks import contestants

RELEASED = "2e70da2bceaa2f542a1a0e0b44474ba445ed8d87"


@attrs.frozen
class Measurement:
    seconds: float
    megabytes: float


def run_once(name, equation, pipe):
    """In a process of its own, so that no cache is warm and the peak memory is its own."""
    work, check = getattr(contestants, name)(equation)
    pipe.send("ready")
    start = cpu_seconds()
    answer = work()
    seconds = cpu_seconds() - start
    pipe.send(Measurement(seconds, peak_megabytes()))
    check(answer)
    pipe.send("checked")


def cpu_seconds():
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


@cache
def released_source():
    """A folder with the source of release 0.3.0, which is removed at exit."""
    folder = TemporaryDirectory()
    archive = subprocess.check_output(["git", "archive", RELEASED, "src"])
    subprocess.run(["tar", "-xf", "-", "-C", folder.name], input=archive, check=True)
    return folder


def peak_megabytes():
    try:
        with open("/proc/self/status") as status:  # getrusage would include the parent's peak
            return next(int(line.split()[1]) for line in status if "VmHWM" in line) / 1024
    except FileNotFoundError:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def measure(name, equation, time_limit):
    """None if the contestant is stopped at the limit. "0.3.0 name" is `name` on that release."""
    from unittest.mock import patch  # here, so that it does not add to a contestant's memory

    release, _, name = name.rpartition(" ")
    equation = SimpleNamespace(**attrs.asdict(equation, recurse=False))
    first = [f"{released_source().name}/src"] if release else []
    ours, theirs = get_context("spawn").Pipe()
    process = get_context("spawn").Process(target=run_once, args=(name, equation, theirs))
    with (
        patch.object(sys, "path", first + sys.path),
        patch.dict(os.environ, {"PYTHONPATH": first[0]} if first else {}),
    ):
        process.start()
    theirs.close()
    try:
        ours.recv()
        if not ours.poll(time_limit):
            return None
        measurement, _checked = ours.recv(), ours.recv()
        return measurement
    except EOFError:
        sys.exit(f"{name} failed, or gave a wrong answer")
    finally:
        process.kill()
        process.join()
