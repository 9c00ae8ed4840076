"""The workers of a Dask cluster."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from gearcad.errors import refusal
from gearcad.families.child import dismiss
from gearcad.families.workers import Workers

PATIENCE = 10  # seconds for the scheduler to answer, and thrice that for a first worker


@contextmanager
def cluster(address: str, workers: Workers) -> Iterator[Workers]:
    advice = "Give the address that `dask scheduler` prints, such as tcp://127.0.0.1:8786."
    if not re.fullmatch(r"((tcp|tls|wss?)://)?[\w.:\[\]-]+:\d{1,5}", address):
        raise refusal("scheduler", address, "is no address with a port", advice)
    try:
        from distributed import Client
    except ImportError:
        advice = 'Install the extra in the checkout of gearcad: pip install ".[dask]".'
        raise refusal("scheduler", address, "needs Dask", advice) from None
    try:
        client = Client(address, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        raise refusal("scheduler", address, f"does not answer ({error})", advice) from None
    try:
        try:
            client.wait_for_workers(1, timeout=3 * PATIENCE)
        except TimeoutError:
            advice = f"Start one with `dask worker {address}`."
            raise refusal("scheduler", address, "has no worker", advice) from None
        jobs = workers.jobs or sum(client.nthreads().values())
        yield workers._replace(executor=client.get_executor(pure=False), jobs=jobs)
        with suppress(OSError):
            client.run(dismiss, on_error="ignore")
    finally:
        client.close()
