import { CommanderError } from 'commander';
import { exitStatus, hasCode } from './errors.js';
import { createProgram } from './program.js';
import { type Streams, Terminal } from './terminal.js';

/** Runs the command, and returns its exit status. */
export async function main(args: readonly string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  try {
    const wantsPrompt = args.length === 0 && streams.stdin.isTTY && streams.stdout.isTTY;
    if (wantsPrompt) await (await import('./prompt/prompt.js')).runPrompt(streams);
    else await createProgram(terminal).parseAsync(args, { from: 'user' }).catch(unlessHelp);
    await terminal.flush();
    return terminal.status;
  } catch (error) {
    if (error instanceof CommanderError) return exitStatus.wrongCall;
    // Whoever reads the output has seen enough, as `head` soon has.
    if (hasCode(error, 'EPIPE')) return terminal.status;
    return terminal.reportError(error);
  }
}

/** Commander also throws once it has shown the help or the version. */
function unlessHelp(error: unknown): void {
  if (!(error instanceof CommanderError && error.exitCode === 0)) throw error;
}
