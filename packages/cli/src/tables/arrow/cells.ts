/** An Arrow value on its way to a text format. */

import { formatValue } from '@formula77/math/decimal';
import { IntervalUnit, Precision, Type } from '@uwdata/flechette/dist/flechette.mjs';
import { decimalText } from '../decimals.js';
import { type Cell, cellAsJson } from '../table.js';
import type { ArrowColumn } from './layout.js';
import { decoderOf, itemsOf, type Slot, slotOf } from './values.js';

/** No decimal has as many digits as this. */
const MOST_PLACES = 100;

export function cellAt(column: ArrowColumn, row: number): Cell {
  const slot = slotOf(column, row);
  if (!slot) return null;
  return 'children' in slot.column.type ? { json: nestedJson(slot) } : plainCell(slot);
}

function plainCell({ column, row }: Slot): Cell {
  const { type } = column;
  if (type.typeId === Type.Interval && type.unit === IntervalUnit.MONTH_DAY_NANO) {
    const bytes = Buffer.from(column.buffers[1].subarray(16 * row, 16 * row + 16));
    return { json: `[${bytes.readInt32LE(0)},${bytes.readInt32LE(4)},${bytes.readBigInt64LE(8)}]` };
  }
  const value = decoderOf(column).value(row);
  if (typeof value === 'string') return value;
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  switch (type.typeId) {
    case Type.Float: {
      const text = formatValue(value as number, type.precision === Precision.DOUBLE ? 'double' : 'real');
      return Number.isFinite(value) ? { json: text } : text;
    }
    case Type.Decimal: {
      const digits = BigInt(value as bigint);
      return {
        json:
          Math.abs(type.scale) > MOST_PLACES ? `${digits}E${-type.scale}` : decimalText(digits, type.scale),
      };
    }
    case Type.Date:
      return isoTime(BigInt(value as number), 3).split('T')[0];
    case Type.Time:
      return isoTime(BigInt(value as bigint), 3 * type.unit).replace(/.*T/, '');
    case Type.Timestamp:
      return isoTime(value as bigint, 3 * type.unit) + (type.timezone ? 'Z' : '');
    default:
      return { json: value instanceof Int32Array ? `[${value}]` : String(value) };
  }
}

/** A struct is an object, a list an array, and a map an array of pairs. */
function nestedJson(slot: Slot): string {
  const { type, children } = slot.column;
  const json = (column: ArrowColumn, row: number) => cellAsJson(cellAt(column, row));
  if (type.typeId === Type.Struct) {
    return `{${type.children.map(({ name }, at) => `${JSON.stringify(name ?? '')}:${json(children[at], slot.row)}`)}}`;
  }
  const { first, count } = itemsOf(slot);
  const [items] = children;
  const item = (row: number) =>
    type.typeId === Type.Map ? `[${items.children.map((part) => json(part, row))}]` : json(items, row);
  return `[${Array.from({ length: count }, (_, at) => item(first + at))}]`;
}

/** The time so many units of 10**-places seconds after 1970. One beyond the calendar stays a number. */
function isoTime(units: bigint, places: number): string {
  const perSecond = 10n ** BigInt(places);
  const fraction = ((units % perSecond) + perSecond) % perSecond;
  const date = new Date(1000 * Number((units - fraction) / perSecond));
  if (Number.isNaN(date.getTime())) return String(units);
  return date.toISOString().replace('.000Z', fraction === 0n ? '' : decimalText(fraction, places).slice(1));
}
