/** An Arrow value on its way to a text format. */

import { formatValue } from '@formula77/math/decimal';
import { type DataType, Precision, Type } from '@uwdata/flechette/dist/flechette.mjs';
import { type Cell, cellAsJson } from '../table.js';

export function toCell(value: unknown, type: DataType): Cell {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string') return value;
  switch (type.typeId) {
    case Type.Dictionary:
      return toCell(value, type.dictionary);
    case Type.RunEndEncoded:
      return toCell(value, type.children[1].type);
    case Type.Float: {
      const text = formatValue(value as number, type.precision === Precision.DOUBLE ? 'double' : 'real');
      return Number.isFinite(value) ? { json: text } : text;
    }
    case Type.Decimal:
      return { json: scaled(BigInt(value as bigint), type.scale) };
    case Type.Date:
      return isoTime(BigInt(value as number), 3).split('T')[0];
    case Type.Time:
      return isoTime(BigInt(value as bigint), 3 * type.unit).replace(/.*T/, '');
    case Type.Timestamp:
      return isoTime(value as bigint, 3 * type.unit) + (type.timezone ? 'Z' : '');
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return Buffer.from(value as Uint8Array).toString('hex');
    default:
      return { json: typeof value === 'object' ? nestedJson(value, type) : String(value) };
  }
}

function nestedJson(value: object, type: DataType): string {
  const json = (item: unknown, itemType: DataType) => cellAsJson(toCell(item, itemType));
  switch (type.typeId) {
    case Type.Struct: {
      const members = new Map(Object.entries(value));
      return `{${type.children.map(({ name, type }) => `${JSON.stringify(name)}:${json(members.get(name), type)}`)}}`;
    }
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList:
      return `[${Array.from(value as unknown[], (item) => json(item, type.children[0].type))}]`;
    default:
      return JSON.stringify(value, (_, item) => {
        if (typeof item === 'bigint') return String(item);
        return ArrayBuffer.isView(item) ? Array.from(item as Uint8Array) : item;
      });
  }
}

/** digits * 10**-scale, exactly. */
function scaled(digits: bigint, scale: number): string {
  if (scale === 0) return String(digits);
  const text = String(digits < 0n ? -digits : digits).padStart(scale + 1, '0');
  return `${digits < 0n ? '-' : ''}${text.slice(0, -scale)}.${text.slice(-scale)}`;
}

/** The time so many units of 10**-places seconds after 1970. One beyond the calendar stays a number. */
function isoTime(units: bigint, places: number): string {
  const perSecond = 10n ** BigInt(places);
  const fraction = ((units % perSecond) + perSecond) % perSecond;
  const date = new Date(1000 * Number((units - fraction) / perSecond));
  if (Number.isNaN(date.getTime())) return String(units);
  return date.toISOString().replace('.000Z', fraction === 0n ? '' : scaled(fraction, places).slice(1));
}
