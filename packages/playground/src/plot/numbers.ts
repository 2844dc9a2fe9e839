/** A number in at most so many significant digits, with an exponent only where it is far from 1. */
export function brief(x: number, digits: number): string {
  const rounded = Number(x.toPrecision(digits));
  const isModerate = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return isModerate ? String(rounded) : rounded.toExponential().replace(/e\+?/, 'E');
}

/** The power of ten to draw values in. uPlot's own axes fail beyond about 1E-16 and 1E32. */
export function unitOf(values: readonly (number | null)[]): number {
  const largest = Math.max(...values.map((value) => Math.abs(value ?? 0)));
  return largest === 0 ? 1 : Number(`1e${Math.max(Math.floor(Math.log10(largest)), -300)}`);
}

/** A range with a margin, and never empty, as uPlot's own is for values that differ in the ninth digit. */
export function padded(least: number, most: number): [number, number] {
  const margin = most - least > 1e-12 ? (most - least) / 10 : 1;
  return [least - margin, most + margin];
}

/** Labels with as many digits as it takes to tell them apart. */
export function tickLabels(ticks: readonly number[], unit: number): string[] {
  for (let digits = 8; ; digits++) {
    const labels = ticks.map((tick) => brief(tick * unit, digits));
    if (digits === 17 || new Set(labels).size === labels.length) return labels;
  }
}

/** The multiples of a step within a range. uPlot's own loop never ends where a step is less than an ULP. */
export function ticksBetween(least: number, most: number, step: number): number[] {
  const first = Math.ceil(least / step);
  const length = Math.floor(most / step) - first + 1;
  return [...new Set(Array.from({ length }, (_, index) => (first + index) * step))];
}
