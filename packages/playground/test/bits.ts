/** Runs in Node and, bundled, in the browser. */
import { compile } from 'formula77';

/** Enough for the evaluator to generate a loop, where it may. */
const ROWS = 5000;

/** Each case's value alone and in the last row of a batch, in a form that tells every two numbers apart. */
export function bitsOf(jsonLines, backend) {
  const formulas = new Map();
  return jsonLines
    .trimEnd()
    .split('\n')
    .map((line) => {
      const { source, options, inputs } = JSON.parse(line);
      const key = JSON.stringify([source, options]);
      const length = formulas.has(key) ? 2 : ROWS;
      if (!formulas.has(key)) formulas.set(key, compile(source, { ...options, backend }));
      const formula = formulas.get(key);

      const value = formula.evaluate(inputs);
      const parts = typeof value === 'object' ? [value.re, value.im] : [value];
      const column = formula.batch(inputs, { length });
      const numbers = Float64Array.of(...parts, ...column.slice(-parts.length));
      return `${line} ${Array.from(new BigUint64Array(numbers.buffer), (bits) => bits.toString(16))}`;
    });
}
