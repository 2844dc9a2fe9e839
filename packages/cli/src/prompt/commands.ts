/** The prompt's own commands, which begin with a colon. */

import { quote, wrongCall } from '../errors.js';
import type { Terminal } from '../terminal.js';
import type { Session, Settings } from './session.js';

export interface Context {
  readonly session: Session;
  readonly terminal: Terminal;
  quit(): void;
}

interface PromptCommand {
  readonly operand?: string;
  readonly summary: string;
  run(operand: string, context: Context): void;
}

function setting(name: keyof Settings, choices: readonly string[], summary: string): PromptCommand {
  return {
    operand: choices.join('|'),
    summary,
    run(operand, { session, terminal }) {
      const choice = operand.toLowerCase();
      if (choice === '') terminal.print(session.settings[name] ?? "the dialect's own");
      else if (choices.includes(choice)) session.change({ [name]: choice });
      else
        throw wrongCall(
          `${quote(operand)} is not a choice for :${name}`,
          `give one of ${choices.join(', ')}`,
        );
    },
  };
}

export const commands: ReadonlyMap<string, PromptCommand> = new Map(
  Object.entries<PromptCommand>({
    explain: {
      operand: '[EXPRESSION]',
      summary: 'how it is read; by default the last one',
      run: (operand, { session }) => session.explain(operand, false),
    },
    alternatives: {
      operand: '[EXPRESSION]',
      summary: 'the forms that a compiler may use',
      run: (operand, { session }) => session.explain(operand, true),
    },
    dialect: setting('dialect', ['f77', 'f77-extended', 'basic'], 'BASIC has variables of its own'),
    precision: setting('precision', ['single', 'double'], 'of every REAL, or BASIC number'),
    faults: setting('faults', ['throw', 'continue'], 'stop at a fault, or go on'),
    list: { summary: 'the declarations and values', run: (_, { session }) => session.list() },
    reset: { summary: 'forget them', run: (_, { session }) => session.reset() },
    help: { summary: 'this text', run: (_, { session, terminal }) => terminal.print(help(session.settings)) },
    quit: { summary: 'leave, as Ctrl-D does', run: (_, { quit }) => quit() },
  }),
);

const FORTRAN_LINES = [
  ['2**3**2', 'an expression'],
  ['X = 1.5', 'an assignment'],
  ['DOUBLE PRECISION D, A(3)', 'a declaration'],
  ['A = 1, 2, 3', 'all the elements of an array'],
  ['F(T) = T*T + 1', 'a statement function'],
  ['FUNCTION G(T)', 'a FUNCTION, line by line up to END'],
];

const BASIC_LINES = [
  ['2^3^2', 'an expression, or a relation such as X < 2'],
  ['LET X = 1.5', 'an assignment; LET may be left out'],
  ['DIM A(20)', 'a declaration'],
  ['DEF FNF(T) = T*T + 1', 'a function'],
];

function help({ dialect }: Settings): string {
  const own = [...commands].map(([name, { operand = '', summary }]) => [`:${name} ${operand}`, summary]);
  const section = (lines: readonly string[][]): string[] =>
    lines.map(([typed, meaning]) => `  ${typed.padEnd(33)}${meaning}`);
  const language = section(dialect === 'basic' ? BASIC_LINES : FORTRAN_LINES);
  return ['Type:', ...language, 'or a command, of which the first letters will do:', ...section(own)].join(
    '\n',
  );
}

export function runCommand(line: string, context: Context): void {
  const [word] = line.slice(1).split(/\s/, 1);
  const name = [...commands.keys()].find((each) => each.startsWith(word.toLowerCase()));
  const command = word === '' || name === undefined ? undefined : commands.get(name);
  if (command === undefined) throw wrongCall(`there is no command ${quote(`:${word}`)}`, ':help lists them');
  command.run(line.slice(1 + word.length).trim(), context);
}
