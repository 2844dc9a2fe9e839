/** numexpr, in a Python process that waits for its turns. */

import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { OperationNode } from '@formula77/types';
import { fromRoot } from '../../paths.js';
import type { Entrant } from '../heat.js';
import { Unavailable } from '../race.js';
import { isComplex, newColumn, treeOf } from '../workload.js';
import {
  arithmetic,
  call,
  calls,
  comparisons,
  elementary,
  infix,
  literalOf,
  type Notation,
  write,
} from './notation.js';

/** Debian's python3-numexpr belongs to the system's Python, which need not be the first on the path. */
function findNumexpr(): { python: string; version: string } | undefined {
  for (const python of ['/usr/bin/python3', 'python3']) {
    const probe = spawnSync(python, ['-c', 'import numexpr; print(numexpr.__version__)'], {
      encoding: 'utf8',
    });
    if (probe.status === 0) return { python, version: probe.stdout.trim() };
  }
  return undefined;
}

export const numexprVersion = (): string | undefined => findNumexpr()?.version;

const zero = ({ operands }: OperationNode) => `constant(0, '${operands[0].type}')`;
const onIntegers = ({ operands }: OperationNode) => operands[0].type === 'integer';
const magnitude = (a: string, node: OperationNode) =>
  onIntegers(node) ? `where(${a} < 0, -${a}, ${a})` : `abs(${a})`;

/** numexpr has no conversion to an integer, nor to a narrower type. */
const notation: Notation = {
  language: 'numexpr',
  constant(value, type) {
    if (typeof value === 'object') return `constant(${value.re} + ${value.im}j, '${type}')`;
    return `constant(${Number(value)}, '${type}')`;
  },
  variable: (name) => name,
  operations: {
    ...arithmetic,
    ...comparisons,
    ...calls(elementary),
    asin: call('arcsin'),
    acos: call('arccos'),
    atan: call('arctan'),
    atan2: call('arctan2'),
    divide: (operands, node) => (onIntegers(node) ? call('quotient') : infix('/'))(operands, node),
    power: ([a, b], node) =>
      onIntegers(node) && !literalOf(node.operands[1]) ? undefined : `(${a} ** ${b})`,
    not: ([a]) => `(~${a})`,
    and: infix('&'),
    or: infix('|'),
    convert([a], { type, operands: [from] }) {
      if (type === 'integer') return undefined;
      if (isComplex(from.type)) return isComplex(type) ? a : `real(${a})`;
      return from.type === 'integer' && type === 'real' ? `cast(${a}, 'real')` : a;
    },
    abs: ([a], node) => (isComplex(node.operands[0].type) ? `real(abs(${a}))` : magnitude(a, node)),
    mod: ([a, b], node) => (onIntegers(node) ? `(${a} - quotient(${a}, ${b}) * ${b})` : `fmod(${a}, ${b})`),
    sign: ([a, b], node) => `where(${b} < ${zero(node)}, -${magnitude(a, node)}, ${magnitude(a, node)})`,
    dim: ([a, b], node) => `where(${a} > ${b}, ${a} - ${b}, ${zero(node)})`,
    max: (operands) => operands.reduce((a, b) => `where(${a} > ${b}, ${a}, ${b})`),
    min: (operands) => operands.reduce((a, b) => `where(${a} < ${b}, ${a}, ${b})`),
    truncate: ([a], node) => `where(${a} < ${zero(node)}, ceil(${a}), floor(${a}))`,
    complex: call('complex'),
    imaginary: call('imag'),
    conjugate: call('conj'),
  },
};

export const numexpr: Entrant = async (workload, data) => {
  const python = findNumexpr()?.python;
  if (!python) throw new Unavailable('numexpr is absent.');
  const formula = write(treeOf(workload), notation);
  const used = Object.entries(workload.inputs).filter(([name]) => new RegExp(`\\b${name}\\b`).test(formula));

  const script = fromRoot('tools/src/bench/peers/time_numexpr.py');
  const child = spawn(python, [script], { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (question: unknown): Promise<string> => {
    child.stdin.write(`${JSON.stringify(question)}\n`);
    const answer = await answers.next();
    if (answer.done) throw new Unavailable(`numexpr failed on ${workload.name}.`);
    return answer.value;
  };

  const folder = mkdtempSync(join(tmpdir(), 'formula77-'));
  const results = newColumn(workload.type, data.rows);
  try {
    for (const [name] of used) writeFileSync(join(folder, `${name}.in`), data.inputs[name]);
    await ask({ formula, folder, type: workload.type, inputs: used.map(([name, [type]]) => [name, type]) });
    new Uint8Array(results.buffer).set(readFileSync(join(folder, 'out')));
  } finally {
    rmSync(folder, { recursive: true });
  }
  return {
    rows: data.rows,
    fastestPass: async (seconds) => Number(await ask(seconds)),
    results: () => results,
    close: () => child.stdin.end(),
  };
};
