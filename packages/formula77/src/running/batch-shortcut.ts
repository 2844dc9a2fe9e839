/**
 * The quick way to run a batch that needs nothing converted or copied: it makes the engine's job at once. The
 * general way takes some 15 microseconds from cold caches, a tenth of a simple formula's time over a million rows.
 * This one gives up on anything unusual, and leaves that to the general way.
 */
import { layouts, type Type } from '@formula77/operations';
import type { Column } from '@formula77/tape';
import type { GraphJob } from '@formula77/tape/internal';
import { isColumnOf, singleColumn } from '../binding/columns.js';
import type { Names } from '../binding/names.js';
import { outputColumn, type Target } from '../binding/outputs.js';
import { fitValue } from '../binding/values.js';
import type { Executable } from '../executable.js';
import type { BatchOptions } from '../interface.js';

export class BatchShortcut {
  /** Undefined for a program with arrays or strings among its inputs, or with calls of the caller's functions. */
  static of(executable: Executable, names: Names): BatchShortcut | undefined {
    const { binder, callsFunctions } = executable;
    const arePlain = binder.inputs.every(
      ({ variable }) => variable.dimensions.length === 0 && variable.type !== 'character',
    );
    return arePlain && !callsFunctions ? new BatchShortcut(executable, names) : undefined;
  }

  private constructor(
    readonly executable: Executable,
    private readonly names: Names,
  ) {}

  jobFor(
    given: unknown,
    targets: readonly Target[],
    { length, status, threads }: BatchOptions<object>,
    firstRow: number,
  ): GraphJob | undefined {
    if (typeof given !== 'object' || given === null) return undefined;
    if (Object.getPrototypeOf(given) !== Object.prototype) return undefined;
    const { binder, lowered, stopsAtFault } = this.executable;
    const values = this.names.match('the inputs', given);
    const inputs: Column[] = [];
    const buffers = new Set<ArrayBufferLike>();
    let rows = length;
    for (let place = 0; place < values.length; place++) {
      const { variable, optional } = binder.inputs[place];
      const { index, missing } = lowered.bindings[place];
      const { kind, width } = layouts[variable.type];
      const value = values[place];
      if (isColumnOf(kind, value)) {
        rows ??= Math.floor(value.length / width);
        if (value.length !== rows * width) return undefined;
        buffers.add((value as ArrayBufferView).buffer);
        inputs[index] = value;
      } else {
        const column =
          value === undefined && optional ? singleColumn(variable.type) : columnOfOne(variable.type, value);
        if (column === undefined) return undefined;
        inputs[index] = column;
      }
      if (missing !== undefined) inputs[missing] = Uint8Array.of(value === undefined ? 1 : 0);
    }
    if (!rows || !targets.every(({ given }) => given === undefined || claim(buffers, given)))
      return undefined;
    if (status !== undefined && !(status.length === rows && claim(buffers, status))) return undefined;
    const outputs = targets.map((target) => outputColumn(target, rows));
    return { rows, firstRow, inputs, tables: binder.fixedTables, outputs, status, threads, stopsAtFault };
  }
}

function columnOfOne(type: Type, value: unknown): Column | undefined {
  const fitted = fitValue(type, value);
  return fitted === undefined ? undefined : singleColumn(type, fitted);
}

/** Adds an array's buffer to those in use, unless it is among them. */
function claim(buffers: Set<ArrayBufferLike>, array: unknown): boolean {
  if (!ArrayBuffer.isView(array) || buffers.has(array.buffer)) return false;
  buffers.add(array.buffer);
  return true;
}
