/** `formula77` alone on a terminal. */

import { createInterface } from 'node:readline';
import type { Diagnostic, Source } from '@formula77/syntax';
import type { Problem } from '../errors.js';
import { type Severity, type Streams, Terminal } from '../terminal.js';
import { inTermsOfFlags } from '../wording.js';
import { commands, runCommand } from './commands.js';
import { HISTORY_SIZE, History } from './history.js';
import { Session } from './session.js';

/** What people type before they know of the colon. */
const PLAIN_WORDS = new Map([
  ['help', ':help'],
  ['?', ':help'],
  ['quit', ':quit'],
  ['exit', ':quit'],
]);

/** Its advice names the prompt's commands where the command's would name flags. */
class PromptTerminal extends Terminal {
  override report(severity: Severity, problem: Problem): void {
    super.report(severity, inTermsOfCommands(problem));
  }

  override reportDiagnostic(diagnostic: Diagnostic, source: Source): void {
    super.reportDiagnostic(inTermsOfCommands(inTermsOfFlags(diagnostic)), source);
  }
}

function inTermsOfCommands<T extends { readonly help?: string }>(problem: T): T {
  return { ...problem, help: problem.help?.replace(/--(dialect|precision|faults) /g, ':$1 ') };
}

function complete(line: string): [string[], string] {
  const phrases = [...commands].flatMap(([name, { operand = '' }]) =>
    line.includes(' ') && operand.includes('|')
      ? operand.split('|').map((choice) => `:${name} ${choice}`)
      : [`:${name} `],
  );
  return [phrases.filter((phrase) => line !== '' && phrase.startsWith(line)), line];
}

export async function runPrompt(streams: Streams): Promise<void> {
  const terminal = new PromptTerminal(streams);
  const { stdin: input, stdout: output } = streams;
  const session = new Session(terminal);
  const history = new History(terminal);
  const reader = createInterface({
    input,
    output,
    completer: complete,
    history: history.load(),
    historySize: HISTORY_SIZE,
  });
  let hasQuit = false;
  const quit = (): void => {
    hasQuit = true;
  };
  const ask = (): void => {
    const { dialect } = session.settings;
    reader.setPrompt(`${session.unfinished.length > 0 ? '.'.repeat(dialect.length) : dialect}> `);
    reader.prompt();
  };

  // Ctrl-C gives up the line, and any FUNCTION that it is part of.
  reader.on('SIGINT', () => {
    const isIdle = reader.line === '' && session.unfinished.length === 0;
    session.unfinished = [];
    reader.write(null, { ctrl: true, name: 'e' });
    reader.write(null, { ctrl: true, name: 'u' });
    terminal.print(isIdle ? '\n(:quit or Ctrl-D leaves)' : '');
    ask();
  });

  terminal.print('Type an expression, an assignment or a declaration. :help says more, and :quit leaves.');
  ask();
  for await (const typed of reader) {
    const text = typed.trim();
    const line = PLAIN_WORDS.get(text.toLowerCase()) ?? text;
    try {
      if (text !== '') history.add(text);
      if (line.startsWith(':')) runCommand(line, { session, terminal, quit });
      else if (line !== '') session.enter(line);
    } catch (error) {
      terminal.reportError(error);
    }
    if (hasQuit) break;
    ask();
  }
  reader.close();
  if (!hasQuit) terminal.print('');
}
