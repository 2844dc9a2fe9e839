/** What we have of `iso_fortran_env`, `iso_c_binding` and `ieee_arithmetic`, with gfortran's values. */
import { IEEE_CLASSES } from '../../intrinsics/model.js';
import { fortranIntrinsics } from '../../intrinsics/table.js';
import { constant } from '../../nodes.js';
import type { Entity } from '../entities.js';

const FORTRAN_KINDS = { REAL32: 4, REAL64: 8, REAL128: 16, INT8: 1, INT16: 2, INT32: 4, INT64: 8 };

const C_KINDS = {
  ...{ C_FLOAT: 4, C_DOUBLE: 8, C_LONG_DOUBLE: 10, C_FLOAT_COMPLEX: 4, C_DOUBLE_COMPLEX: 8 },
  ...{ C_INT: 4, C_SHORT: 2, C_LONG: 8, C_LONG_LONG: 8, C_SIZE_T: 8, C_BOOL: 1, C_CHAR: 1, C_SIGNED_CHAR: 1 },
  ...{ C_INT8_T: 1, C_INT16_T: 2, C_INT32_T: 4, C_INT64_T: 8 },
};

const ENVIRONMENT = {
  ...{ INPUT_UNIT: 5, OUTPUT_UNIT: 6, ERROR_UNIT: 0, IOSTAT_END: -1, IOSTAT_EOR: -2 },
  ...{ NUMERIC_STORAGE_SIZE: 32, CHARACTER_STORAGE_SIZE: 8, FILE_STORAGE_SIZE: 8 },
};

/** As a kind, each of these names needs no USE. */
export const STANDARD_KINDS: ReadonlyMap<string, number> = new Map(
  Object.entries({ ...FORTRAN_KINDS, ...C_KINDS }),
);

type Member = [name: string, entity: Entity];

function integers(values: Readonly<Record<string, number>>): Member[] {
  return Object.entries(values).map(([name, value]) => [name, { kind: 'constant', type: 'integer', value }]);
}

/** Both of our real types have all that these ask about. */
function supportInquiry(feature: string): Member {
  const name = `IEEE_SUPPORT_${feature}`;
  return [name, { kind: 'built-in', name, call: (_, node) => constant(node, 'logical', true) }];
}

function ieeeArithmetic(): Member[] {
  const classes = Object.fromEntries([...IEEE_CLASSES.keys()].map((name, index) => [name, index + 1]));
  const features = ['DATATYPE', 'DENORMAL', 'SUBNORMAL', 'DIVIDE', 'INF', 'NAN', 'SQRT', 'STANDARD'];
  const functions = [...fortranIntrinsics].filter(([name]) => name.startsWith('IEEE_'));
  return [...integers(classes), ...features.map(supportInquiry), ...functions];
}

export const INTRINSIC_MODULES: ReadonlyMap<string, readonly Member[]> = new Map([
  ['ISO_FORTRAN_ENV', integers({ ...FORTRAN_KINDS, ...ENVIRONMENT })],
  ['ISO_C_BINDING', integers(C_KINDS)],
  ['IEEE_ARITHMETIC', ieeeArithmetic()],
  ['IEEE_EXCEPTIONS', []],
  ['IEEE_FEATURES', []],
]);
