/** `npm run spark`: runs examples/spark.py on a local cluster, and holds its results to those of one process. */

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../paths.js';

const ENVIRONMENT = fromRoot('.toolchain/spark');
const PACKAGES = ['pyspark', 'pyarrow', 'pandas', 'openjdk=17'];

/** The Python that PYSPARK_PYTHON names, or else conda-forge's, with its Java. */
function findSpark(): { PYSPARK_PYTHON: string; JAVA_HOME?: string } {
  const { PYSPARK_PYTHON } = process.env;
  if (PYSPARK_PYTHON) return { PYSPARK_PYTHON };
  const python = join(ENVIRONMENT, 'bin/python');
  if (!existsSync(python)) install();
  return { PYSPARK_PYTHON: python, JAVA_HOME: join(ENVIRONMENT, 'lib/jvm') };
}

function install(): void {
  const args = [
    'create',
    '--yes',
    '--quiet',
    '--prefix',
    ENVIRONMENT,
    '--channel',
    'conda-forge',
    ...PACKAGES,
  ];
  if (spawnSync('micromamba', args, { stdio: 'inherit' }).status === 0) return;
  console.error(
    'micromamba could not install Spark. Install micromamba, or set PYSPARK_PYTHON to a Python that has pyspark 4, pyarrow and pandas.',
  );
  process.exit(2);
}

const spark = findSpark();
const command = [process.execPath, fromRoot('packages/cli/bin/formula77.js')];
const { status, error } = spawnSync(
  spark.PYSPARK_PYTHON,
  ['-B', fromRoot('tools/src/spark/compare.py'), fromRoot('examples'), ...command],
  { stdio: 'inherit', env: { ...process.env, ...spark, SPARK_LOCAL_IP: '127.0.0.1' } },
);
if (error) console.error(`${spark.PYSPARK_PYTHON} could not be started: ${error.message}`);
process.exitCode = status ?? 1;
