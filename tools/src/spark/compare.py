"""Holds examples/spark.py, on two executors, to one process. Takes the example's folder, and then the command."""

import subprocess
import sys
from pathlib import Path

import pyarrow as pa
from pyspark.errors import PythonException
from pyspark.sql import SparkSession

ROWS = 1_000_000
PARTITIONS = 4
FAULTY_ID = 654_321

examples = Path(sys.argv[1])
command = [*sys.argv[2:], "run", "-f", str(examples / "seawater-density.f"), "--entry", "RHO"]


def start_cluster():
    """Two executors, each a process of its own with one core. Nothing listens beyond this machine."""
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "OFF",
        "spark.task.maxFailures": "1",
        "spark.scheduler.minRegisteredResourcesRatio": "1",
        "spark.scheduler.maxRegisteredResourcesWaitingTime": "300s",
        "spark.cores.max": "2",
    }
    spark = SparkSession.builder.master("local-cluster[2,1,1024]").config(map=settings).getOrCreate()
    spark.sparkContext.addPyFile(str(examples / "spark.py"))
    return spark


def make_casts(spark, salinity="30 + id % 997 / 100D"):
    return spark.range(ROWS, numPartitions=PARTITIONS).selectExpr(
        "id",
        "concat('station ', id % 50) AS station",
        "timestamp_seconds(1700000000 + id) AS time",
        f"{salinity} AS S",
        "nullif(id % 311, 7) / 10D AS T",
        "id % 1009 / 2D AS P",
    )


def in_one_process(table):
    stream = pa.BufferOutputStream()
    with pa.ipc.new_stream(stream, table.schema) as writer:
        writer.write_table(table)
    given = stream.getvalue().to_pybytes()
    done = subprocess.run([*command, "--quiet"], input=given, stdout=subprocess.PIPE, check=True)
    return pa.ipc.open_stream(done.stdout).read_all()


def require(holds, claim):
    print(f"{'ok' if holds else 'FAILED'}: {claim}", flush=True)
    if not holds:
        sys.exit(1)


def compare_results(spark, with_results):
    casts = make_casts(spark)
    spread = with_results(casts, command).toArrow().sort_by("id")
    # Only Spark's Java side knows what each executor has done.
    executors = spark.sparkContext._jsc.sc().statusStore().executorList(True)
    busy = [at for at in range(executors.size()) if executors.apply(at).completedTasks() > 0]
    require(len(busy) == 2, "both executors took part")
    alone = in_one_process(casts.toArrow().sort_by("id"))
    same = spread.num_rows == ROWS and spread.column_names == alone.column_names
    # No density is zero or NaN, so equal values have equal bits.
    require(same and spread.columns == alone.columns, f"{ROWS:,} rows have the bits that one process gives")
    missing = spread["RHO"].null_count
    require(missing == spread["T"].null_count > 0, f"{missing:,} rows with a null have a null for a result")
    require(with_results(casts.where("id = 5"), command).count() == 1, "partitions may be empty")


def show_fault(spark, with_results):
    casts = make_casts(spark, salinity=f"if(id = {FAULTY_ID}, -1.5D, 35D)")
    message = ""
    try:
        with_results(casts, command).toArrow()
    except PythonException as error:
        message = str(error).partition("RuntimeError: ")[2].strip()
    print(message)
    parts = ["error[domain]", "seawater-density.f:", "SQRT(S)", "in RHO0", "S = -1.5"]
    require(all(part in message for part in parts), "a fault names its line, its calls and the row's values")


def main():
    session = start_cluster()
    from spark import with_results

    try:
        compare_results(session, with_results)
        show_fault(session, with_results)
    finally:
        session.stop()


main()
