import heatIndex from '../../../examples/heat-index.f?raw';
import wetBulb from '../../../examples/wet-bulb.f?raw';
import { emptySheet, type Sheet } from './sheet.js';

export interface Example {
  readonly title: string;
  readonly sheet: Sheet;
}

function example(
  title: string,
  formula: string,
  inputs: Record<string, string>,
  [over, from, to]: [string, string, string],
  rest: Partial<Sheet> = {},
): Example {
  const values = new Map(Object.entries(inputs));
  return { title, sheet: { ...emptySheet, formula, inputs: values, over, from, to, ...rest } };
}

export const examples: readonly Example[] = [
  example('The volume of a sphere, gone wrong', '4/3*3.14159265*R**3', { R: '2.5' }, ['R', '0', '10']),
  example('Cancellation', '(1.0 - COS(X))/X**2', { X: '0.001' }, ['X', '0.0001', '0.003']),
  example('A REAL literal among doubles', '0.1*D + 1D0', { D: '3' }, ['D', '0', '100'], {
    declarations: 'DOUBLE PRECISION D',
  }),
  example('What a compiler may regroup', 'A + B + C', { A: '1E8', B: '-1E8', C: '1' }, ['A', '0', '1E8']),
  example('A polynomial near its root', 'X**5 - 5*X**4 + 10*X**3 - 10*X**2 + 5*X - 1', { X: '1.01' }, [
    'X',
    '0.9',
    '1.1',
  ]),
  example('The heat index, as a FUNCTION', heatIndex.trimEnd(), { T: '92', RH: '60' }, ['T', '60', '110']),
  example('The wet-bulb temperature, by a loop', wetBulb.trimEnd(), { T: '20', RH: '50', P: '1013' }, [
    'T',
    '0',
    '45',
  ]),
  example('A damped wave, in COMPLEX', 'EXP(Z*T)', { Z: '(-0.5, 3)', T: '1' }, ['T', '0', '6'], {
    declarations: 'COMPLEX Z',
  }),
  example('A guard that prevents a fault', 'I .NE. 0 .AND. 10/I .GT. 1', { I: '0' }, ['I', '-10', '10']),
  example('A sign that compilers read differently', 'A**-B*C', { A: '2', B: '1', C: '3' }, ['B', '-2', '2'], {
    dialect: 'f77-extended',
  }),
  example('Powers in Minimal BASIC', '2^X^2', { X: '3' }, ['X', '0', '4'], { dialect: 'basic' }),
  example('Wind chill, with a DEF', '35.74 + .6215*T + FNW(V)', { T: '10', V: '20' }, ['V', '3', '60'], {
    dialect: 'basic',
    declarations: 'DEF FNW(S) = (.4275*T - 35.75)*S^.16',
  }),
];
