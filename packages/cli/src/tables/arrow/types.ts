/** Arrow's types and Fortran's. A complex number is a list of two, which Arrow interleaves as the engine does. */

import type { Type } from '@formula77/operations';
import {
  Type as ArrowType,
  bool,
  type DataType,
  fixedSizeList,
  float32,
  float64,
  int32,
  Precision,
  struct,
  utf8,
} from '@uwdata/flechette/dist/flechette.mjs';

export const arrowTypes: Readonly<Record<Type, DataType>> = {
  integer: int32(),
  real: float32(),
  double: float64(),
  complex: fixedSizeList(float32(), 2),
  'double-complex': fixedSizeList(float64(), 2),
  logical: bool(),
  character: utf8(),
};

/** pyarrow cannot read a null in a list of fixed size from Parquet, so there a complex number is a struct. */
export const parquetTypes: Readonly<Record<Type, DataType>> = {
  ...arrowTypes,
  complex: struct({ re: float32(), im: float32() }),
  'double-complex': struct({ re: float64(), im: float64() }),
};

export function fortranTypeOf(type: DataType): Type | undefined {
  switch (type.typeId) {
    case ArrowType.Int:
      return 'integer';
    case ArrowType.Float:
      return type.precision === Precision.DOUBLE ? 'double' : 'real';
    case ArrowType.Decimal:
      return 'double';
    case ArrowType.Bool:
      return 'logical';
    case ArrowType.Utf8:
    case ArrowType.LargeUtf8:
    case ArrowType.Utf8View:
      return 'character';
    case ArrowType.Dictionary:
      return fortranTypeOf(type.dictionary);
    case ArrowType.RunEndEncoded:
      return fortranTypeOf(type.children[1].type);
    case ArrowType.FixedSizeList:
      return type.stride === 2 ? complexOf(type.children[0].type) : undefined;
    case ArrowType.Struct:
      return type.children.map(({ name }) => name).join() === 're,im'
        ? complexOf(type.children[0].type)
        : undefined;
    default:
      return undefined;
  }
}

function complexOf(part: DataType): Type | undefined {
  if (part.typeId !== ArrowType.Float) return undefined;
  return part.precision === Precision.DOUBLE ? 'double-complex' : 'complex';
}
