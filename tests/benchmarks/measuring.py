"""One timed and checked run."""

import resource
import sys
import time
from multiprocessing import get_context

import attrs

from tests.benchmarks import contestants


@attrs.frozen
class Measurement:
    seconds: float
    megabytes: float


def run_once(name, equation, pipe):
    """In a process of its own, so that no cache is warm and the peak memory is its own."""
    work, check = getattr(contestants, name)(equation)
    pipe.send("ready")
    start = time.perf_counter()
    answer = work()
    seconds = time.perf_counter() - start
    pipe.send(Measurement(seconds, peak_megabytes()))
    check(answer)
    pipe.send("checked")


def peak_megabytes():
    try:
        with open("/proc/self/status") as status:  # getrusage would include the parent's peak
            return next(int(line.split()[1]) for line in status if "VmHWM" in line) / 1024
    except FileNotFoundError:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def measure(name, equation, time_limit):
    """None if the contestant is stopped at the limit."""
    ours, theirs = get_context("spawn").Pipe()
    process = get_context("spawn").Process(target=run_once, args=(name, equation, theirs))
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
