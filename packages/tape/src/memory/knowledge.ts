/** What is known of a row's memory where a node begins: the elements that hold the same constant in every row. */
import type { Scalar } from '@formula77/operations';
import { type Bank, startingValue, uniformStart } from './bank.js';
import { forEach, forEachDifference, get, type IntMap, put } from './int-map.js';

/** Marks an element that has lost its starting value. */
const UNKNOWN = null;

export interface KnownBank {
  readonly bank: Bank;
  readonly elements: IntMap<Scalar | typeof UNKNOWN>;
  /** Whether the elements that are not listed still have their starting values. */
  readonly keepsStart: boolean;
  /** Set where it is certain that no element is known to be anything but this. */
  readonly only?: Scalar;
}

/** By the banks' ids. A bank that is absent is as it started. */
export type Knowledge = IntMap<KnownBank>;

export function knownOf(knowledge: Knowledge, bank: Bank): KnownBank {
  return get(knowledge, bank.id) ?? { bank, elements: undefined, keepsStart: true };
}

export function valueIn({ bank, elements, keepsStart }: KnownBank, offset: number): Scalar | undefined {
  const value = get(elements, offset);
  if (value !== undefined) return value ?? undefined;
  return keepsStart ? startingValue(bank, offset) : undefined;
}

export function isUntouched({ elements, keepsStart }: KnownBank, offset: number): boolean {
  return keepsStart && get(elements, offset) === undefined;
}

/** Looking further would make a long run of reads quadratic. */
export const LARGEST_COMPARED = 512;

/** The value of every element, if they are all known to have the same. */
export function uniformValue(known: KnownBank): Scalar | undefined {
  const { bank } = known;
  if (known.keepsStart && known.elements === undefined) return uniformStart(bank);
  if (bank.size > LARGEST_COMPARED) return undefined;
  const first = valueIn(known, 0);
  for (let offset = 1; offset < bank.size && first !== undefined; offset++) {
    if (!Object.is(valueIn(known, offset), first)) return undefined;
  }
  return first;
}

/** After a store to one element. An undefined value is one that is not a constant. */
export function afterStore(known: KnownBank, offset: number, value: Scalar | undefined): KnownBank {
  const { bank, keepsStart } = known;
  const elements = put(known.elements, offset, value ?? (keepsStart ? UNKNOWN : undefined));
  const only = value === undefined || Object.is(value, known.only) ? known.only : undefined;
  return { bank, elements, keepsStart, only };
}

/** After a store of one value to every element of a bank that is small enough to list. */
export function afterFill({ bank }: KnownBank, value: Scalar): KnownBank {
  let elements: KnownBank['elements'];
  for (let offset = 0; offset < bank.size; offset++) elements = put(elements, offset, value);
  return { bank, elements, keepsStart: false, only: value };
}

/** After stores of one value to any elements, only those that already held it are still known. */
export function afterScatter(known: KnownBank, value: Scalar | undefined): KnownBank {
  const { bank } = known;
  if (value === undefined) return { bank, elements: undefined, keepsStart: false };
  if (Object.is(known.only, value)) return known;
  const keepsStart = known.keepsStart && Object.is(uniformStart(bank), value);
  let elements: KnownBank['elements'];
  forEach(known.elements, (held, offset) => {
    if (Object.is(held, value)) elements = put(elements, offset, held);
    else if (keepsStart) elements = put(elements, offset, UNKNOWN);
  });
  return { bank, elements, keepsStart, only: value };
}

/** Forgets the banks that a loop or a call may change. Unless `mayUndefine`, what is defined stays so. */
export function forget(knowledge: Knowledge, banks: Iterable<Bank>, mayUndefine: boolean): Knowledge {
  let result = knowledge;
  for (const bank of banks) {
    result = put(
      result,
      bank.id,
      afterScatter(knownOf(result, bank), mayUndefine ? undefined : bank.lasting),
    );
  }
  return result;
}

function commonInBank(first: KnownBank, second: KnownBank): KnownBank {
  const keepsStart = first.keepsStart && second.keepsStart;
  let { elements } = first;
  forEachDifference(first.elements, second.elements, (offset) => {
    const value = valueIn(first, offset);
    const isShared = value !== undefined && Object.is(value, valueIn(second, offset));
    const unknown = keepsStart ? UNKNOWN : undefined;
    elements = put(elements, offset, isShared ? value : unknown);
  });
  return { bank: first.bank, elements, keepsStart };
}

/** What is known whichever of two ways a row came by. */
export function common(first: Knowledge, second: Knowledge): Knowledge {
  let result = first;
  forEachDifference(first, second, (id, inFirst, inSecond) => {
    const { bank } = (inFirst ?? inSecond) as KnownBank;
    result = put(result, id, commonInBank(knownOf(first, bank), knownOf(second, bank)));
  });
  return result;
}
