import { createRequire } from 'node:module';
import { Command } from 'commander';
import { buildCommand } from './commands/build.js';
import { checkCommand } from './commands/check.js';
import { evalCommand } from './commands/eval.js';
import { explainCommand } from './commands/explain.js';
import { runCommand } from './commands/run.js';
import { examples } from './flags.js';
import { Terminal, visible } from './terminal.js';

const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

/** The `formula77` command with all of its subcommands and flags, ready to parse arguments. */
export function createProgram(terminal: Terminal = new Terminal(process)): Command {
  const program = new Command('formula77')
    .description('Evaluate FORTRAN 77 and Minimal BASIC formulas, once or over a table.')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError('(add --help for the flags and some examples)')
    .configureOutput({
      writeOut: (text) => terminal.print(text.trimEnd()),
      writeErr: (text) => terminal.streams.stderr.write(text.split('\n').map(visible).join('\n')),
    })
    .hook('preAction', (_, command) => {
      terminal.json = command.opts().json === true;
    })
    .addHelpText(
      'after',
      examples(
        "formula77 eval '-A**2' A=3",
        "formula77 run 'T*1.8 + 32' weather.csv",
        'formula77 run -f density.f casts.arrow -o out.csv',
        'formula77 check -f rates.f',
        "formula77 explain '1/2*X + 0.1D0' X=3",
        'formula77    (alone on a terminal: a prompt)',
      ),
    );

  const commands = [
    evalCommand(terminal),
    runCommand(terminal),
    checkCommand(terminal),
    explainCommand(terminal),
    buildCommand(terminal),
  ];
  for (const command of commands) program.addCommand(command.copyInheritedSettings(program));
  return program;
}
