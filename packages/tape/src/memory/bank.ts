/**
 * A bank is a run of values of one kind in a row's memory. A variable has one for its values, and one that
 * tells which are undefined. Only when lowering is done does a bank become cells, an array, a table, or nothing.
 */
import type { Kind, Register, Scalar } from '@formula77/operations';
import type { DraftNode } from '../control/paths.js';

/** Where a bank gets its starting values: at the start of the row, or of the call that it belongs to. */
export interface Birth {
  readonly node: DraftNode;
  /** The rows of that node that make the call. */
  readonly mask: Register;
}

export interface BankPlan {
  readonly kind: Kind;
  /** Infinite for an input whose size is not known yet. */
  readonly size: number;
  readonly birth: Birth;
  /** What each element starts as, unless `data` or `table` says otherwise. */
  readonly fill: Scalar;
  readonly data?: ReadonlyMap<number, Scalar>;
  /** Set where no element's starting value can show, so that an array need not be filled. */
  readonly hidesStart?: boolean;
  /** For a bank of flags: the value that means "defined". An element that has it keeps it. */
  readonly lasting?: Scalar;
}

export interface Bank extends BankPlan {
  readonly id: number;
  /** The table that holds its starting values: an input that is given flat, or its `data` once that is needed. */
  table: number | undefined;
  /** Whether `table` is an input, and so unknown while lowering. */
  isGiven: boolean;
  /** Whether memory is fetched or stored at an offset that differs from row to row. */
  isIndexed: boolean;
}

export function startingValue(bank: Bank, offset: number): Scalar | undefined {
  return bank.isGiven ? undefined : (bank.data?.get(offset) ?? bank.fill);
}

/** The value that all its elements start as, if there is plainly one. */
export function uniformStart(bank: Bank): Scalar | undefined {
  return bank.isGiven || bank.data?.size ? undefined : bank.fill;
}
