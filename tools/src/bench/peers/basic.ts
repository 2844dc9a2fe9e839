/** formula77 again, with the workload rewritten in Minimal BASIC at the same precision. */
import { compile } from 'formula77';
import type { Entrant } from '../heat.js';
import { contender, Unavailable } from '../race.js';
import { treeOf } from '../workload.js';
import { arithmetic, call, calls, type Notation, numeral, smallExponent, write } from './notation.js';

export const inBasic: Entrant = (workload, data) => {
  const names = Object.keys(workload.inputs);
  const types = [workload.type, ...names.map((name) => workload.inputs[name][0])];
  if (!types.every((type) => type === 'real') && !types.every((type) => type === 'double')) {
    throw new Unavailable(
      'BASIC has numbers of one floating-point type only, so other formulas were not timed in it.',
    );
  }
  const basicName = (name: string) => {
    const at = names.indexOf(name);
    return `${String.fromCharCode(65 + Math.floor(at / 10))}${at % 10}`;
  };
  const notation: Notation = {
    language: 'BASIC',
    constant: (value) => numeral(Number(value)),
    variable: basicName,
    operations: {
      ...arithmetic,
      ...calls(['abs', 'exp', 'log', 'sin', 'cos', 'tan']),
      sqrt: call('SQR'),
      atan: call('ATN'),
      // BASIC's ^ is the power function, so it would be another computation than Fortran's X**2.
      power([base], node) {
        const exponent = smallExponent(node);
        return exponent ? `(${Array(exponent).fill(base).join(' * ')})` : undefined;
      },
    },
  };
  const precision = workload.type === 'real' ? 'single' : 'double';
  const formula = compile(write(treeOf(workload), notation), {
    dialect: 'basic',
    precision,
    backend: 'native',
  });
  const inputs = Object.fromEntries(names.map((name) => [basicName(name), data.inputs[name]]));
  return contender(data, () => formula.batch(inputs, { out: data.out, threads: 1 }));
};
