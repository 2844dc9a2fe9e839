/** What the ending of a file's name says. */

import { extname } from 'node:path';
import type { Format } from './flags.js';

const formatOfEnding = new Map<string, Format>([
  ['.csv', 'csv'],
  ['.tsv', 'tsv'],
  ['.tab', 'tsv'],
  ['.jsonl', 'jsonl'],
  ['.ndjson', 'jsonl'],
  ['.json', 'jsonl'],
  ['.arrow', 'arrow'],
  ['.feather', 'arrow'],
  ['.ipc', 'arrow'],
  ['.arrows', 'arrow-stream'],
  ['.parquet', 'parquet'],
  ['.parq', 'parquet'],
  ['.pq', 'parquet'],
]);

/** Endings that promise a format which the command does not write. */
const foreignEndings = [
  'xls xlsx xlsm xlsb ods numbers doc docx odt pdf html htm xml yaml yml toml geojson shp gpkg',
  'npy npz pkl pickle mat rds rda rdata sav dta sas7bdat jld jld2 root pt safetensors',
  'nc nc4 cdf h5 hdf hdf5 he5 fits fit grib grib2 grb zarr vtk png jpg jpeg svg tif tiff',
  'orc avro msgpack bson db sqlite sqlite3 duckdb dbf mdb accdb',
  'bz2 xz zst zstd lz4 lzma br z zip 7z rar tar tgz',
].flatMap((group) => group.split(' ').map((ending) => `.${ending}`));

export function isGzipName(path: string): boolean {
  return /\.gz$/i.test(path);
}

/** In lower case, and `.csv` for `t.csv.gz`. */
export function endingOf(path: string): string {
  return extname(isGzipName(path) ? path.slice(0, -3) : path).toLowerCase();
}

export function formatNamedBy(path: string): Format | undefined {
  return formatOfEnding.get(endingOf(path));
}

export function isForeign(ending: string): boolean {
  return foreignEndings.includes(ending);
}

/** Whether an ending promises no format in particular: `.txt`, `.dat`, `fort.10`, or none. */
export function isNeutral(ending: string): boolean {
  return /^(\.(txt|text|dat|data|out|log|lis|lst|asc|prn|tmp|\d+))?$/.test(ending);
}
