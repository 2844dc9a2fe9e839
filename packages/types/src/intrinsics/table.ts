/** The one intrinsic table. The checker, docs/intrinsics.md and a test of each example all come from it. */
import type { Dialect } from '@formula77/syntax';
import { arithmetic } from './arithmetic.js';
import { bits } from './bits.js';
import { character } from './character.js';
import { degrees } from './degrees.js';
import { elementary } from './elementary.js';
import { extensions } from './extensions.js';
import { type Form, type Intrinsic, type IntrinsicRow, Z } from './intrinsic.js';
import { ieee, model } from './model.js';
import { special } from './special.js';
import { strings } from './strings.js';
import { supplied } from './supplied.js';

function inDialect(dialect: Dialect, rows: readonly IntrinsicRow[]): Intrinsic[] {
  return rows.map((row) => ({ ...row, dialect }));
}

const newer = [...special, ...degrees, ...model, ...ieee, ...bits, ...strings];

export const intrinsics: readonly Intrinsic[] = [
  ...inDialect('f77', [...arithmetic, ...elementary, ...character]),
  ...inDialect('f77-extended', extensions),
  ...inDialect('f77-extended', newer).map((row): Intrinsic => ({ ...row, isHiddenBySource: true })),
  ...inDialect('basic', supplied),
];

/** A row as one of its names sees it. */
export interface NamedIntrinsic {
  readonly kind: 'intrinsic';
  readonly name: string;
  readonly row: Intrinsic;
  readonly forms: readonly Form[];
  readonly isExtension: boolean;
}

function namesOf(row: Intrinsic): NamedIntrinsic[] {
  const named = (name: string, forms: readonly Form[]): NamedIntrinsic => {
    const isExtension = row.dialect === 'f77-extended' || forms[0].argument === Z;
    return { kind: 'intrinsic', name, row, forms, isExtension };
  };
  const specifics = row.forms.flatMap((form) => form.names.map((name) => named(name, [form])));
  // The generic name comes last, so it wins where it is a specific name too (15.3).
  return [...specifics, named(row.name, row.forms)];
}

function byName(rows: readonly Intrinsic[]): ReadonlyMap<string, NamedIntrinsic> {
  return new Map(rows.flatMap(namesOf).map((each) => [each.name, each]));
}

export const fortranIntrinsics = byName(intrinsics.filter((row) => row.dialect !== 'basic'));
export const basicIntrinsics = byName(intrinsics.filter((row) => row.dialect === 'basic'));

/** The row that a generic or specific name, in upper case, stands for. */
export function intrinsicNamed(name: string, dialect: Dialect): Intrinsic | undefined {
  const found = (dialect === 'basic' ? basicIntrinsics : fortranIntrinsics).get(name);
  return found?.isExtension && dialect === 'f77' ? undefined : found?.row;
}
