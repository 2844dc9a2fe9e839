/** Other ways to add a computed column to a CSV file. Each gives the seconds of the work alone, without start-up. */
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { formatValue, parseReal } from '@formula77/math/decimal';
import { compile } from 'formula77';
import { inferSchema, initParser, type Parser } from 'udsv';

export interface CsvTask {
  /** An expression in the columns T and RH that is Fortran and SQL alike. */
  readonly formula: string;
  readonly input: string;
  readonly output: string;
}

/** Null where DuckDB is not installed. */
export async function timeDuckDb({ formula, input, output }: CsvTask): Promise<number> {
  const duckdb = await import('@duckdb/node-api').catch(() => undefined);
  if (!duckdb) return Number.NaN;
  const instance = await duckdb.DuckDBInstance.create(':memory:', { threads: '1' });
  const connection = await instance.connect();
  const literal = (text: string) => `'${text.replaceAll("'", "''")}'`;
  const start = performance.now();
  await connection.run(
    `COPY (SELECT *, ${formula} AS RESULT FROM read_csv(${literal(input)})) TO ${literal(output)}`,
  );
  const seconds = (performance.now() - start) / 1000;
  connection.closeSync();
  instance.closeSync();
  return seconds;
}

/** The least that the command would have to do if uDSV split its cells: no checks, no quoting, no line numbers. */
export async function timeUdsv({ formula, input, output }: CsvTask): Promise<number> {
  const start = performance.now();
  const compiled = compile(formula);
  const file = await open(output, 'w');
  let parser: Parser | undefined;
  let names: string[] = [];
  const rows: string[][] = [];
  const flush = async () => {
    const column = (name: string) => {
      const at = names.indexOf(name);
      return new Float32Array(rows.map((row) => parseReal(row[at])));
    };
    const results = compiled.batch({ T: column('T'), RH: column('RH') });
    await file.write(
      rows
        .splice(0)
        .map((row, at) => `${row.join()},${formatValue(results[at], 'real')}\n`)
        .join(''),
    );
  };
  for await (const text of createReadStream(input, 'utf8')) {
    if (!parser) {
      parser = initParser(inferSchema(text));
      names = parser.schema.cols.map(({ name }) => name);
      await file.write(`${names.join()},RESULT\n`);
    }
    parser.chunk<string[]>(text, parser.stringArrs, (row) => void rows.push(row));
    await flush();
  }
  parser?.end();
  await flush();
  await file.close();
  return (performance.now() - start) / 1000;
}
