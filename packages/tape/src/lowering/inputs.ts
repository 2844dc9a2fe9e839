/** Gives each input its ports, and puts its values in memory at the start of a row. */
import { layouts, type Parts, type Register } from '@formula77/operations';
import type { Input, Variable } from '@formula77/types';
import {
  type Contents,
  choose,
  defined,
  fitted,
  partsOf,
  undefinedContents,
  zeroOf,
} from '../memory/contents.js';
import { wholeOf } from '../memory/place.js';
import { newBanks, PlainStorage, type Storage } from '../memory/storage.js';
import { opcodeOf } from '../opcodes.js';
import type { Context } from './context.js';
import type { GivenArray, ProgramBinding } from './interface.js';
import { elementCount } from './ports.js';
import { newStorage, placeOf } from './variables.js';

function column({ m, ports }: Context, port: number): Parts {
  const { kind, width } = ports.inputs[port];
  const part = (index: number): Register => m.builder.emit(opcodeOf('input', kind), port, index);
  return width === 1 ? [part(0)] : [part(0), part(1)];
}

/** What a variable holds where its input is left out. */
function leftOut({ m }: Context, variable: Variable): Contents {
  if (!variable.storage?.area.isSaved) return undefinedContents(m, variable);
  return defined(m, variable, partsOf(m, variable, zeroOf(variable)));
}

function contentsOf(context: Context, variable: Variable, parts: Parts, missing?: Register): Contents {
  const { m } = context;
  const given = defined(m, variable, fitted(m, parts, variable.length));
  return missing === undefined ? given : choose(m, variable, missing, leftOut(context, variable), given);
}

/** An input's storage is its own, unless it lies in an area. */
function storageFor(context: Context, variable: Variable, count: number): Storage {
  if (variable.storage !== undefined) return placeOf(context, variable).storage;
  return newStorage(context, context.frame, variable, count, 'undefined');
}

function setPlace({ m, frame }: Context, variable: Variable, storage: Storage, missing?: Register): void {
  const place = wholeOf(m, storage);
  const mayBeAbsent = variable.isOptional && missing !== undefined;
  frame.places.set(variable, mayBeAbsent ? { ...place, isPresent: m.not(missing) } : place);
}

function missingPort(context: Context, { optional }: Input): [port?: number, flag?: Register] {
  if (!optional) return [];
  const port = context.ports.addInput(layouts.logical);
  return [port, column(context, port)[0]];
}

function bindScalar(context: Context, input: Input): ProgramBinding {
  const { m } = context;
  const { variable } = input;
  const index = context.ports.addInput(layouts[variable.type]);
  const [missing, isMissing] = missingPort(context, input);
  const storage = storageFor(context, variable, 1);
  storage.write(
    m.constant('i32', 0),
    contentsOf(context, variable, column(context, index), isMissing),
    m.everyRow.mask,
  );
  setPlace(context, variable, storage, isMissing);
  return { index, missing };
}

function bindColumns(
  context: Context,
  variable: Variable,
  count: number,
  offsets: readonly number[],
): ProgramBinding {
  const { m } = context;
  const storage = storageFor(context, variable, count);
  const columns = offsets.map((offset) => {
    const port = context.ports.addInput(layouts[variable.type]);
    storage.write(
      m.constant('i32', offset),
      contentsOf(context, variable, column(context, port)),
      m.everyRow.mask,
    );
    return port;
  });
  setPlace(context, variable, storage, m.constant('bool', Number(offsets.length === 0)));
  return { index: -1, columns };
}

/** An array in an area starts from its table if nothing else lies in its bank. Otherwise it is copied in. */
function fillSharedArray(context: Context, variable: Variable, table: number, count: number): Storage {
  const { m } = context;
  const { kind, width } = layouts[variable.type];
  const { storage } = placeOf(context, variable);
  const [bank, ...others] = storage.banks;
  const isAlone = storage instanceof PlainStorage && others.length === 0 && bank.size === count * width;
  if (isAlone && bank.data === undefined && !bank.isGiven) {
    Object.assign(bank, { table, isGiven: true });
    return storage;
  }
  for (let element = 0; element < count; element++) {
    const offsets = width === 1 ? [element] : [2 * element, 2 * element + 1];
    const parts = offsets.map((offset) => m.read('load', kind, m.constant('i32', offset), table));
    storage.write(m.constant('i32', element), contentsOf(context, variable, parts), m.everyRow.mask);
  }
  return storage;
}

/** An array of its own that starts from a table, and is all undefined where `isMissing` holds. */
function ownArray(
  context: Context,
  input: Input,
  table: number,
  size: Register,
  isMissing?: Register,
): Storage {
  const { m, memory, frame } = context;
  const shape = input.variable;
  const parts =
    ((m.known(size) as number | undefined) ?? Number.POSITIVE_INFINITY) * layouts[shape.type].width;
  const start = input.optional ? 'undefined' : 'scratch';
  const banks = newBanks(context, { shape, size: parts, birth: frame.birth, start });
  Object.assign(banks.values, { table, isGiven: true, hidesStart: false });
  if (banks.holes !== undefined) {
    const { holes } = contentsOf(context, shape, undefinedContents(m, shape).parts, isMissing);
    memory.write(banks.holes, undefined, holes, m.everyRow.mask);
  }
  return new PlainStorage(context, shape, size, banks);
}

function bindFlat(context: Context, input: Input, count: number | undefined): ProgramBinding {
  const { m, ports } = context;
  const { variable } = input;
  const index = ports.addTable(layouts[variable.type].kind);
  const [missing, isMissing] = missingPort(context, input);
  const size = count === undefined ? ports.addInput(layouts.integer) : undefined;
  const elements = size === undefined ? m.constant('i32', count as number) : column(context, size)[0];
  const storage =
    variable.storage === undefined
      ? ownArray(context, input, index, elements, isMissing)
      : fillSharedArray(context, variable, index, count as number);
  setPlace(context, variable, storage, isMissing);
  return { index, missing, size };
}

/** Without `given`, an array whose bounds are not constants gets a port for its size. */
export function bindInput(context: Context, input: Input, given: GivenArray | undefined): ProgramBinding {
  const { variable } = input;
  if (variable.dimensions.length === 0) return bindScalar(context, input);
  const count = elementCount(variable) ?? (given?.hasAnySize ? undefined : given && (given.size ?? 1));
  if (given?.columns !== undefined) return bindColumns(context, variable, count ?? 0, given.columns);
  return bindFlat(context, input, count);
}
