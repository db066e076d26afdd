"""A sweep on a local Dask cluster: `python -m tests.benchmarks.dask_sweep`."""

from dask.distributed import Client

import polymateq as pm

if __name__ == "__main__":
    equations = [pm.PolyMatrixEquation("x^2", [[k, 1], [0, k]]) for k in range(100)]
    with Client(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as client:
        results = client.gather(client.map(pm.PolyMatrixEquation.solve, equations))
    print([k for k, result in enumerate(results) if result])
