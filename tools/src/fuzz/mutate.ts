/** Makes a trial's text and options from its seed. */
import { checkBlock, checkExpression } from '@formula77/types';
import type { Options } from 'formula77';
import type { Random } from '../gfortran/random.js';
import { FRAGMENTS, NAMES, NUMBERS, OPERATORS, randomSample, type Sample, sourceOf } from './corpus.js';

const WORDS = [FRAGMENTS, FRAGMENTS, NAMES, NUMBERS, OPERATORS];
const OWN: Options['functions'] = { OWN: { args: ['real'], returns: 'real', call: (x) => Number(x) / 2 } };
const LONG_TEXT = 500;
const PIECE = /\.[A-Z]+\.|[A-Z]\w*\$?|\d+\.?\d*(?:[ED][+-]?\d+)?|\*\*|\/\/|./gis;

export function randomTrial(random: Random): Sample {
  const sample = randomSample(random);
  const options = { ...sample.options, ...strayOptions(random) };
  const start = {
    ...sample,
    isBlock: sample.name !== undefined || sample.isBlock !== random.chance(0.02),
    options: { ...options, functions: OWN },
  };
  if (random.chance(0.05)) return { ...start, source: soup(random) };
  return random.chance(0.5) ? mutant(random, start) : walk(random, start);
}

function mutant(random: Random, sample: Sample): Sample {
  const { source, options } = sample;
  const { declarations } = options;
  if (typeof declarations !== 'string' || random.chance(0.6))
    return { ...sample, source: mutate(random, source) };
  return { ...sample, options: { ...options, declarations: mutate(random, declarations) } };
}

/** Piles up changes that leave a text valid, to reach odd texts that the evaluators must run. */
function walk(random: Random, start: Sample): Sample {
  let sample = start;
  for (let steps = sample.source.length > LONG_TEXT ? 6 : 30; steps > 0; steps--) {
    const next = mutant(random, sample);
    try {
      const { diagnostics } = next.isBlock
        ? checkBlock(sourceOf(next), next.options)
        : checkExpression(next.source, next.options);
      if (diagnostics.every(({ severity }) => severity !== 'error')) sample = next;
    } catch {
      // The trial will meet the same exception, and report it with this text.
      return next;
    }
  }
  return sample;
}

function strayOptions(random: Random): Options {
  const sometimes = (option: Options, probability = 0.06): Options =>
    random.chance(probability) ? option : {};
  return {
    ...sometimes({ dialect: random.pick(['f77', 'f77-extended', 'f77-extended', 'basic']) }, 0.15),
    ...sometimes({ form: random.pick(['fixed', 'free']) }),
    ...sometimes({ columns: random.pick([7, 20, 72, 132]) }),
    ...sometimes({ precision: random.pick(['single', 'double']) }, 0.15),
    ...sometimes({
      types: { [random.pick(NAMES)]: random.pick(['integer', 'complex', 'logical', 'character']) },
    }),
    ...sometimes({ outputs: [random.pick([...NAMES, 'A(1)', 'A('])] }, 0.03),
    ...sometimes({ unsupported: 'fault' }, 0.3),
    ...sometimes({ uninitialized: 'zero' }, 0.15),
    ...sometimes({ defines: { [random.pick(NAMES)]: soup(random) } }, 0.02),
    maxSteps: random.pick([0, 7, 3000, 3000]),
    faults: random.pick(['throw', 'continue']),
  };
}

function soup(random: Random): string {
  return random.several(0, 30, () => random.pick(random.pick(WORDS))).join(random.pick(['', ' ']));
}

function mutate(random: Random, text: string): string {
  let changed = text;
  for (let count = random.pick([1, 1, 1, 2, 3, 8]); count > 0; count--) {
    const byLines = random.chance(0.25);
    const pieces = (byLines ? changed.match(/.*\n?/g) : changed.match(PIECE)) ?? [''];
    const index = random.integer(0, pieces.length - 1);
    pieces[index] = byLines ? otherLine(random, pieces, index) : otherPiece(random, pieces, index);
    changed = pieces.join('');
  }
  return changed;
}

function textOf({ source, options: { declarations } }: Sample): string {
  return typeof declarations === 'string' ? declarations : source;
}

function otherLine(random: Random, lines: readonly string[], index: number): string {
  const foreign = random.chance(0.4) && randomSample(random);
  const added = random.pick(foreign ? textOf(foreign).split('\n') : lines);
  return random.pick(['', `${added.trimEnd()}\n`, `${added.trimEnd()}\n${lines[index]}`]);
}

/** A piece may have been repeated before, and a string's length has a limit. */
const LONGEST_REPEATED = 2000;

/** Mostly a piece of the same sort, so that the text still parses and reaches the later layers. */
function otherPiece(random: Random, pieces: readonly string[], index: number): string {
  const piece = pieces[index];
  if (random.chance(0.8)) {
    const names = pieces.filter((other) => /^[A-Z]/i.test(other));
    if (OPERATORS.includes(piece)) return random.pick(OPERATORS);
    if (/^[A-Z\d]/i.test(piece)) {
      const operand = random.pick(random.pick([NUMBERS, NAMES, names.length > 0 ? names : NAMES]));
      return random.pick([
        operand,
        operand,
        `(${piece}${random.pick(OPERATORS)}${operand})`,
        `${random.pick(NAMES)}(${piece})`,
      ]);
    }
  }
  const word = random.pick(random.pick(WORDS));
  return random.pick([
    '',
    word,
    word + piece,
    piece.slice(0, LONGEST_REPEATED).repeat(random.pick([2, 3, 1100])),
    random.pick(pieces),
  ]);
}
