/** Checks a one-argument binary32 function on all 2^32 arguments. See native/sweep.cpp. */
import { runProgram } from './build.js';
import { javascriptFunction, type Subject } from './catalog.js';
import { binary32, binary64, showNumbers } from './format.js';
import { asTable, type Libraries } from './native.js';

export interface SweepResult {
  readonly swept: number;
  /** Arguments whose value lies so near a rounding boundary that MPFR had to decide. */
  readonly close: number;
  readonly inJavaScript: number;
  /** Over all instruction sets and JavaScript. */
  readonly wrong: number;
  readonly failures: readonly string[];
}

export const canSweep = ({ arity, format }: Subject): boolean => arity === 1 && format === binary32;

/** Takes one block of 8,192 consecutive arguments in every `stride`. */
export function sweep(subject: Subject, stride: number, libraries: Libraries): SweepResult {
  const output = asTable(binary64, runProgram('sweep', [subject.family, stride, ...libraries.values()]));
  const [swept, close] = output;
  const verdicts = [...libraries.keys()].map((who, at) => ({
    who,
    wrong: output[2 + 2 * at],
    first: output[3 + 2 * at],
  }));

  const pairs = output.subarray(2 + 2 * libraries.size);
  const implementation = javascriptFunction(subject);
  const javascript = { who: 'JavaScript', wrong: 0, first: 0 };
  for (let at = 0; at < pairs.length; at += 2) {
    if (Object.is(implementation(pairs[at]), pairs[at + 1])) continue;
    if (javascript.wrong++ === 0) javascript.first = pairs[at];
  }

  const failed = [...verdicts, javascript].filter(({ wrong }) => wrong > 0);
  return {
    swept,
    close,
    inJavaScript: pairs.length / 2,
    wrong: failed.reduce((sum, { wrong }) => sum + wrong, 0),
    failures: failed.map(
      ({ who, wrong, first }) =>
        `${who} rounds ${wrong} wrongly, first ${subject.name}${showNumbers([first])}`,
    ),
  };
}
