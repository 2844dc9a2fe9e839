/** The bit patterns of numbers. */
import { layouts, splitValue, type Type, type Value } from '@formula77/operations';

const scratch = new DataView(new ArrayBuffer(8));

/** All NaNs count as one value, so they show as one pattern. */
function pattern(part: number, type: Type): { readonly bits: bigint; readonly width: number } {
  const { kind } = layouts[type];
  if (kind === 'f64') {
    scratch.setFloat64(0, part);
    return { bits: Number.isNaN(part) ? 0x7ff8n << 48n : scratch.getBigUint64(0), width: 64 };
  }
  if (kind === 'f32') scratch.setFloat32(0, part);
  else scratch.setInt32(0, part);
  return { bits: Number.isNaN(part) ? 0x7fc0_0000n : BigInt(scratch.getUint32(0)), width: 32 };
}

function numericParts(value: Value): number[] {
  return typeof value === 'boolean' || typeof value === 'string' ? [] : (splitValue(value) as number[]);
}

export function bitsOf(value: Value, type: Type): string | undefined {
  const words = numericParts(value).map((part) => {
    const { bits, width } = pattern(part, type);
    return `0x${bits
      .toString(16)
      .toUpperCase()
      .padStart(width / 4, '0')}`;
  });
  return words.length > 0 ? words.join(' ') : undefined;
}

/** How many representable numbers apart two finite values are. For complex ones, in the part that is further off. */
export function ulpsBetween(a: Value, b: Value, type: Type): number | undefined {
  const [ours, theirs] = [numericParts(a), numericParts(b)];
  if (ours.length === 0 || ![...ours, ...theirs].every(Number.isFinite)) return undefined;
  const rank = (part: number): bigint => {
    if (type === 'integer') return BigInt(part);
    return BigInt(Math.sign(part)) * pattern(Math.abs(part), type).bits;
  };
  return Math.max(...ours.map((part, index) => Math.abs(Number(rank(part) - rank(theirs[index])))));
}
