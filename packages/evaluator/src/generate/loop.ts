/** A tape as a generated loop over rows. */
import { findLive, type Tape } from '@formula77/tape';
import { findInvariant } from '../invariants.js';
import type { Runner } from '../runner.js';
import { SharingScope } from './scope.js';
import { spellingOf } from './spellings.js';
import { Writer } from './writer.js';

const REPEATS = 4;
const LONGEST_REPEATED = 64;

export function placeInColumn(width: number, part: number): string {
  return width === 1 ? 'row' : `2 * row + ${part}`;
}

/** A short body is repeated, which spreads the cost of the tests that V8 makes on each turn of a loop. */
function loopOver(body: readonly string[], isShort: boolean): string {
  const step = `{\n${body.join('\n')}\nrow = (row + 1) | 0; }`;
  const unrolled = `while (row < end - ${REPEATS - 1}) { ${step.repeat(REPEATS)} }`;
  return `let row = from | 0;
    const end = to | 0;
    ${isShort ? unrolled : ''}
    while (row < end) ${step}`;
}

/** `single` tells which inputs are one value for every row. Undefined where code cannot be generated. */
export function generateLoop(tape: Tape, single: readonly boolean[]): Runner | undefined {
  const scope = new SharingScope();
  const invariant = findInvariant(tape, single);
  const writer = new Writer(tape, {
    isHoisted: (at) => invariant[at],
    scope,
    input: (port, part) =>
      `inputs${port}[${single[port] ? part : placeInColumn(tape.inputs[port].width, part)}]`,
    table: (index) => `tables${index}`,
    rowNumber: 'job.firstRow + row',
    giveUp: 'return row;',
    fail: (check) => `log.fail(${check}, row);`,
  });
  const before = (['inputs', 'tables', 'outputs'] as const).flatMap((list) =>
    tape[list].map((_, index) => `const ${list}${index} = job.${list}[${index}];`),
  );
  const body: string[] = [];
  const live = findLive(tape);
  for (const [at, isLive] of live.entries()) {
    if (isLive) (invariant[at] ? before : body).push(writer.statement(at));
  }
  for (const [port, { width, registers }] of tape.outputs.entries()) {
    for (const [part, register] of registers.entries()) {
      body.push(`outputs${port}[${placeInColumn(width, part)}] = ${writer.operand(register)};`);
    }
  }
  // Copies of a call would use up V8's allowance for inlining.
  const hasCalls = tape.instructions.some(({ op }, at) => live[at] && op.apply && !spellingOf(op));
  const isShort =
    live.filter((isLive, at) => isLive && !invariant[at]).length + tape.outputs.length <= LONGEST_REPEATED &&
    !hasCalls;
  return scope.evaluate<Runner>(`function (job, from, to, log) {
    ${before.join('\n')}
    ${loopOver(body, isShort)}
    return to;
  }`);
}
