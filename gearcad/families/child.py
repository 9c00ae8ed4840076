"""Does jobs in child processes, so that a crash or a hang costs only one part.

multiprocessing would run the caller's script again in each child, and cannot start one inside a
Dask worker.
"""

import os
import pickle
import subprocess
import sys
from contextlib import suppress
from threading import Event, Timer

from gearcad.families.job import Job, Result, do, failure

# Ctrl-C is the parent's to handle.
_PROGRAM = (
    "import signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); sys.path[:] = sys.argv[1:];"
    " from gearcad.families.child import serve; serve()"
)
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def serve() -> None:
    """Runs in the child until its parent closes the pipe or dies."""
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a library's print must not get among the results
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            pickle.dump(do(pickle.load(sys.stdin.buffer)), results)
            results.flush()
    os._exit(0)


class _Child:
    def __init__(self) -> None:
        self.owner = ""
        self.process = subprocess.Popen(
            [sys.executable, "-c", _PROGRAM, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ONE_THREAD,
        )

    def ask(self, job: Job, timeout: float) -> Result:
        process, hung = self.process, Event()
        assert process.stdin and process.stdout

        def give_up() -> None:
            hung.set()
            process.kill()

        alarm = Timer(timeout, give_up)
        alarm.daemon = True
        alarm.start()
        try:
            process.stdin.write(pickle.dumps(job))
            process.stdin.flush()
            result: Result = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.close()
            if hung.is_set():
                return failure(
                    f"its worker hung, and was stopped after the timeout of {timeout:g} s."
                )
            return failure(f"its worker died (status {process.returncode}). Run it again.")
        finally:
            alarm.cancel()
        return result

    def close(self) -> None:
        self.process.kill()
        with suppress(OSError, ValueError):
            self.process.communicate()


_idle: list[_Child] = []
_busy: set[_Child] = set()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


def do_in_child(job: Job, timeout: float, owner: str) -> Result:
    """What an executor runs. A child is kept for the next job, as it is slow to start."""
    try:
        while (child := _idle.pop()).process.poll() is not None:
            child.close()
    except IndexError:
        child = _Child()
    child.owner = owner
    _busy.add(child)
    try:
        result = child.ask(job, timeout)
    finally:
        _busy.discard(child)
    if child.process.poll() is None:
        _idle.append(child)
    return result


def dismiss(owner: str | None = None) -> None:
    """Ends the idle children of this process, and those that work for `owner`."""
    for child in list(_busy):
        if child.owner == owner:
            child.process.kill()
    with suppress(IndexError):
        while True:
            _idle.pop().close()
