"""Applies a Fortran routine to a Spark DataFrame. Every worker needs the command and the routine's files.

    spark-submit examples/spark.py formula77 run -f "$PWD/examples/seawater-density.f"
"""

import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pyarrow as pa
from pyspark.sql import SparkSession
from pyspark.sql.pandas.types import from_arrow_schema, to_arrow_schema


def with_results(frame, command):
    """The frame with the results of `command`, such as ["formula77", "run", "-f", "density.f"], added."""
    schema = to_arrow_schema(frame.schema)
    # A run over no rows gives the results' names and types, and finds a mistake before the job starts.
    no_rows = pa.BufferOutputStream()
    pa.ipc.new_stream(no_rows, schema).close()
    trial = subprocess.run(command, input=no_rows.getvalue().to_pybytes(), capture_output=True)
    check(trial.returncode, trial.stderr)
    result_schema = from_arrow_schema(pa.ipc.open_stream(trial.stdout).schema)
    return frame.mapInArrow(lambda batches: through(command, schema, batches), result_schema)


def through(command, schema, batches):
    """Streams one partition through one process. A thread feeds it while we read its output."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with tempfile.TemporaryFile() as messages, ThreadPoolExecutor(1) as thread:
        process = subprocess.Popen(command, stderr=messages, **pipes)
        feeding = thread.submit(feed, process.stdin, schema, batches)
        with process.stdout:
            # After a fault in the first batch there is no output at all.
            if process.stdout.peek(1):
                yield from pa.ipc.open_stream(process.stdout)
        status = process.wait()
        feeding.result()
        messages.seek(0)
        check(status, messages.read())


def feed(pipe, schema, batches):
    # The pipe breaks where the command stops at a fault, which its own message explains.
    with suppress(BrokenPipeError), pipe, pa.ipc.new_stream(pipe, schema) as stream:
        for batch in batches:
            stream.write_batch(batch.cast(schema))


def check(status, messages):
    if status != 0:
        raise RuntimeError(f"formula77 ended with status {status}:\n{messages.decode()}")
    sys.stderr.write(messages.decode())


if __name__ == "__main__":
    spark = SparkSession.builder.getOrCreate()
    casts = spark.createDataFrame([(35.0, 25.0, 0.0), (34.7, 1.5, 400.0)], "S double, T double, P double")
    with_results(casts, sys.argv[1:]).show()
