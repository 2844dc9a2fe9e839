/** Faults that no input can avoid. */
import { faultDescriptions, splitValue } from '@formula77/operations';
import { type Diagnostic, FormulaError, type Range, type Source } from '@formula77/syntax';
import { type Check, elementCount } from '@formula77/tape';
import { type GraphCheck, type LoweredProgram, lowerProgram } from '@formula77/tape/internal';
import { isBuiltIn } from '@formula77/types/internal';
import { runPartly, type Surroundings } from '../partial-run.js';
import { excerpt } from '../spelling.js';
import { type Survey, warning } from './survey.js';

const placeKey = ({ name, file }: Source, { start, end }: Range): string => [name, file, start, end].join();

/** A fault with a detail is that of a statement which is there to raise it, such as STOP. */
function isDeliberate(check: Check & Pick<GraphCheck, 'detail'>): boolean {
  return check.detail !== undefined || ['stop', 'output', 'step-limit'].includes(check.code);
}

/** The size that an array is taken to have where only its caller knows. */
const AMPLE_SIZE = 4096;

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

/** Runs each tape with no inputs at all. Lowering has followed constants through assignments, branches and calls. */
function certainFaults({ code, fixedTables }: LoweredProgram, survey: Survey): Check[] {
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
  const surroundings: Surroundings = {
    ports: [],
    tables,
    call: () => [],
    check(check, fails, guard) {
      if (guard === 0 || fails === 0 || (fails === undefined && settled.size === 0)) return;
      const place = placeKey(check.source, check.range);
      const isCertain = fails !== undefined || settled.has(`${check.code} ${place}`);
      if (!isCertain || isDeliberate(check) || literals.has(place) || isConsequence(check)) return;
      latest = check;
      found.set(place, check);
    },
  };
  for (const { tape } of 'nodes' in code ? code.nodes : [{ tape: code }]) runPartly(tape, surroundings);
  return [...found.values()];
}

function findFaults(survey: Survey): Check[] {
  const { program } = survey;
  const faults = certainFaults(lowerProgram(program), survey);
  const unsized = program.inputs.filter(({ variable }) => elementCount(variable) === undefined);
  if (faults.length === 0 || unsized.length === 0) return faults;
  // Lowering gave those arrays one element each, which may be the whole cause.
  const arrays = new Map(unsized.map(({ variable }) => [variable, { size: AMPLE_SIZE }]));
  try {
    return certainFaults(lowerProgram(program, { arrays }), survey);
  } catch (error) {
    if (error instanceof FormulaError) return [];
    throw error;
  }
}

/** A fault inside D1MACH or its kin is shown at the call, since their text is not the user's. */
function placeToShow(check: Check & Pick<GraphCheck, 'link'>): Pick<Check, 'source' | 'range'> {
  let place: Pick<Check, 'source' | 'range'> = check;
  for (let { link } = check; link !== undefined && isBuiltIn(place.source); link = link.outer) place = link;
  return place;
}

export function constantFault(survey: Survey): Diagnostic[] {
  return findFaults(survey).map((check) => {
    const { source, range } = placeToShow(check);
    const { message, help } = faultDescriptions[check.code];
    return warning(
      'constant-fault',
      source,
      range,
      `${excerpt(source, range)} has a fault whatever the inputs: ${message}`,
      help,
    );
  });
}
