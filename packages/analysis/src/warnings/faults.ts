/** Faults that no input can avoid. */
import { faultDescriptions, splitValue } from '@formula77/operations';
import type { Diagnostic, Range, Source } from '@formula77/syntax';
import { type Check, lower } from '@formula77/tape';
import { runPartly } from '../partial-run.js';
import { excerpt } from '../spelling.js';
import { type Survey, warning } from './survey.js';

const placeKey = (source: Source, { start, end }: Range): string => `${source.name} ${start} ${end}`;

/** The fault that one constant operand settles, whatever finite value the other has: `X/0`, `(-2.0)**X`. */
function settledFaults({ sites, constants, program }: Survey): Set<string> {
  const settled = new Set<string>();
  for (const { node, source } of sites) {
    if (node.kind !== 'operation') continue;
    const [left, right] = node.operands.map((operand) => constants.get(operand));
    if (right !== undefined && splitValue(right).every((part) => part === 0))
      settled.add(`division-by-zero ${placeKey(source, node)}`);
    if (typeof left === 'number' && left < 0 && program.rules.wholePowerOfNegativeFaults)
      settled.add(`negative-base ${placeKey(source, node)}`);
  }
  return settled;
}

/** Runs the program with no inputs at all, which follows constants through assignments, branches and calls. */
export function constantFault(survey: Survey): Diagnostic[] {
  const { tape, fixedTables } = lower(survey.program);
  const tables: (typeof fixedTables)[number]['values'][] = [];
  for (const { index, values } of fixedTables) tables[index] = values;
  const settled = settledFaults(survey);
  const literals = new Set(
    survey.sites
      .filter(({ node }) => node.kind === 'constant' && node.range === 'underflow')
      .map(({ node, source }) => placeKey(source, node)),
  );

  const found = new Map<string, Check>();
  let latest: Check | undefined;
  const isConsequence = ({ source, range }: Check): boolean =>
    latest?.source === source && range.start <= latest.range.start && latest.range.end <= range.end;
  runPartly(tape, {
    ports: [],
    tables,
    call: () => [],
    check(check, fails, guard) {
      if (guard === 0 || fails === 0 || (fails === undefined && settled.size === 0)) return;
      const place = placeKey(check.source, check.range);
      const isCertain = fails !== undefined || settled.has(`${check.code} ${place}`);
      if (!isCertain || literals.has(place) || isConsequence(check)) return;
      latest = check;
      found.set(place, check);
    },
  });

  return [...found.values()].map(({ code, source, range }) => {
    const { message, help } = faultDescriptions[code];
    return warning(
      'constant-fault',
      source,
      range,
      `${excerpt(source, range)} has a fault whatever the inputs: ${message}`,
      help,
    );
  });
}
