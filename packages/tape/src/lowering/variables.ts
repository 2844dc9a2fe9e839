/** Finds the place of each variable. A local one gets its storage when it is first mentioned. */
import { layouts, type Parts, type Scalar } from '@formula77/operations';
import type { Variable } from '@formula77/types';
import type { Area, Definitions } from '@formula77/types/internal';
import { layOut } from '../memory/areas.js';
import type { Bank, Birth } from '../memory/bank.js';
import { type Contents, defined, fitted, type Shape, undefinedContents } from '../memory/contents.js';
import { type Place, wholeOf } from '../memory/place.js';
import {
  addData,
  type BanksPlan,
  FixedValue,
  newBanks,
  PlainStorage,
  type Storage,
} from '../memory/storage.js';
import type { Context, Frame } from './context.js';
import { elementCount } from './ports.js';

export function newStorage(
  context: Context,
  frame: Frame,
  shape: Shape & Pick<Variable, 'data'>,
  count: number,
  start: BanksPlan['start'],
  birth: Birth = frame.birth,
): Storage {
  const data = shape.data && new Map<number, Scalar>();
  if (shape.data && data) addData(data, shape.data, 0);
  const banks = newBanks(context, { shape, size: count * layouts[shape.type].width, birth, start, data });
  const size = context.m.constant('i32', count);
  const storage = new PlainStorage(context, shape, size, banks, data !== undefined);
  frame.banks.push(...storage.banks);
  return storage;
}

/** A scalar for lowering's own use, such as a loop's count, which is assigned before it is read. */
export function scratch(context: Context, shape: Shape): Place {
  return wholeOf(context.m, newStorage(context, context.frame, { type: shape.type }, 1, 'scratch'));
}

function fixedPlace({ m }: Context, shape: Shape, contents: Contents, size = 1): Place {
  return wholeOf(m, new FixedValue(shape, m.constant('i32', size), contents));
}

/** A value that nothing will assign to. */
export function placeOfValue(context: Context, shape: Shape, parts: Parts): Place {
  const { m } = context;
  return fixedPlace(context, shape, defined(m, shape, fitted(m, parts, shape.length)));
}

/** An OPTIONAL argument that is left out. */
export function absentPlace(context: Context, shape: Shape): Place {
  const { m } = context;
  return { ...fixedPlace(context, shape, undefinedContents(m, shape), 0), isPresent: m.noRow.mask };
}

/** The frame that a variable lives in: the outermost if it is saved, its host's if it is lent. */
export function ownerOf({ frame, outermost }: Context, variable: Variable): Frame {
  const isSaved =
    variable.storage === undefined ? variable.data !== undefined : variable.storage.area.isSaved;
  if (isSaved) return outermost;
  if (!variable.isLent) return frame;
  let host: Frame | undefined = frame;
  while (host !== undefined && !host.lends?.has(variable)) host = host.caller;
  return host ?? frame;
}

function storagesIn(context: Context, owner: Frame, area: Area): ReadonlyMap<Variable, Storage> {
  let storages = owner.areas.get(area);
  if (storages === undefined) {
    storages = layOut(context, area, owner.birth);
    owner.areas.set(area, storages);
  }
  return storages;
}

export function startOf({ program }: Context, variable: Variable): BanksPlan['start'] {
  // An argument that a row leaves unassigned is blank, whatever local variables start as.
  return program.startsAtZero && !program.entry?.parameters.includes(variable) ? 'zero' : 'undefined';
}

function newPlace(context: Context, owner: Frame, variable: Variable): Place {
  const { m, program } = context;
  if (program.absent?.has(variable) && owner === context.outermost) return absentPlace(context, variable);
  const shared = variable.storage && storagesIn(context, owner, variable.storage.area).get(variable);
  const count = elementCount(variable) ?? 0;
  return wholeOf(m, shared ?? newStorage(context, owner, variable, count, startOf(context, variable)));
}

export function placeOf(context: Context, variable: Variable): Place {
  const own = context.frame.places.get(variable);
  if (own !== undefined) return own;
  const owner = ownerOf(context, variable);
  let place = owner.places.get(variable);
  if (place === undefined) {
    place = newPlace(context, owner, variable);
    owner.places.set(variable, place);
  }
  return place;
}

/** The banks behind what some statements may define. */
export function banksOf(context: Context, { variables, areas }: Definitions): Set<Bank> {
  const storages = [...variables].map((variable) => placeOf(context, variable).storage);
  for (const area of areas) {
    if (!area.isSaved) continue;
    for (const storage of storagesIn(context, context.outermost, area).values()) storages.push(storage);
  }
  return new Set(storages.flatMap(({ banks }) => banks));
}
