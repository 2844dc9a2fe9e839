import type { Readable, Writable } from 'node:stream';
import { type Diagnostic, FormulaError, renderDiagnostic, type Source } from '@formula77/syntax';
import picocolors from 'picocolors';
import { isRegularFile, writeWhole } from './descriptors.js';
import { CommandError, cannotWrite, exitStatus, hasCode, type Place, type Problem } from './errors.js';
import { inTermsOfFlags } from './wording.js';

type Output = Writable & { readonly isTTY?: boolean; readonly columns?: number; readonly fd?: number };

/** What the command needs of `process`. Tests bring their own. */
export interface Streams {
  readonly stdin: Readable & { readonly isTTY?: boolean; readonly fd?: number };
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
}

export type Severity = 'error' | 'warning' | 'note';

/** Results go to standard output through `print` and `write`, and all else to standard error. */
export class Terminal {
  readonly streams: Streams;
  /** The exit status, unless an error is thrown. */
  status: number = exitStatus.ok;
  /** Whether messages are lines of JSON. */
  json = false;
  /** Whether notes are left out. */
  quiet = false;
  /** The file in which the formula lies, where its spans do not tell. */
  formulaFile: string | undefined;
  /** The descriptor of standard output, where that is a file. */
  readonly #outputFile: number | undefined;
  #lastWrite: Promise<unknown> = Promise.resolve();
  #showsProgress = false;

  constructor(streams: Streams) {
    this.streams = streams;
    const { fd } = streams.stdout;
    this.#outputFile = fd !== undefined && isRegularFile(fd) ? fd : undefined;
    // A failed write tells its own callback.
    streams.stdout.on('error', () => {});
    streams.stderr.on('error', () => {});
  }

  /** Colours for a stream: they do nothing off a terminal, or under NO_COLOR. */
  colors(stream: 'stdout' | 'stderr'): ReturnType<typeof picocolors.createColors> {
    const { NO_COLOR, TERM } = this.streams.env;
    return picocolors.createColors(Boolean(this.streams[stream].isTTY) && !NO_COLOR && TERM !== 'dumb');
  }

  /** Writes a line of results. */
  print(line: string): void {
    this.#send(`${line}\n`);
  }

  /** Writes results, and waits until the reader has taken them. */
  write(bytes: Uint8Array): Promise<void> {
    this.#send(bytes);
    return this.flush();
  }

  async flush(): Promise<void> {
    const error = await this.#lastWrite;
    if (error) throw hasCode(error, 'EPIPE') ? error : cannotWrite('standard output', error);
  }

  #send(data: string | Uint8Array): void {
    const { stdout } = this.streams;
    const written = new Promise((resolve) => {
      if (this.#outputFile === undefined) stdout.write(data, resolve);
      else resolve(writeWhole(this.#outputFile, typeof data === 'string' ? Buffer.from(data) : data));
    }).catch((error) => error);
    this.#lastWrite = this.#lastWrite.then((error) => error ?? written);
  }

  /** Shows a line that the next one replaces. An empty text clears it. */
  progress(text: string): void {
    if (text === '' && !this.#showsProgress) return;
    this.streams.stderr.write(`\r\x1b[K${visible(text).slice(0, (this.streams.stderr.columns || 80) - 1)}`);
    this.#showsProgress = text !== '';
  }

  note(code: string, message: string): void {
    this.report('note', { code, message });
  }

  report(severity: Severity, problem: Problem): void {
    if (severity === 'note' && this.quiet) return;
    const { code, message, place, details = [], help } = problem;
    const heading = severity === 'note' ? `note: ${message}` : `${severity}[${code}]: ${message}`;
    const lines = [heading, ...(place ? [`  --> ${describePlace(place)}`] : []), ...details];
    if (help) lines.push(`  help: ${help}`);
    this.#tell(lines, { severity, ...problem, details: undefined });
  }

  reportDiagnostic(diagnostic: Diagnostic, source: Source): void {
    const reworded = inTermsOfFlags(diagnostic);
    this.#tell(renderDiagnostic(reworded, source, { file: this.formulaFile }).split('\n'), reworded);
  }

  /** Shows an error, and returns the exit status that it calls for. A bug of ours is thrown again. */
  reportError(error: unknown): number {
    if (error instanceof CommandError) {
      this.report('error', error.problem);
      return error.status;
    }
    if (!(error instanceof FormulaError)) throw error;
    this.report('error', this.problemOf(error));
    return exitStatus.fault;
  }

  /** A library error in the command's terms, with the name of the formula's file. */
  problemOf(error: FormulaError): Problem {
    const { code, summary, span, help, calls } = error;
    const details = error.message.split('\n').slice(1, help ? -1 : undefined);
    if (span && !span.source && !span.file && this.formulaFile) {
      details.unshift(`  --> ${this.formulaFile}:${span.line}:${span.column}`);
    }
    return inTermsOfFlags({ code, message: summary, span, calls, details, help });
  }

  #tell(lines: readonly string[], data: object): void {
    this.progress('');
    const shown = this.json ? [safeJson(data)] : lines.map((line) => this.#paint(visible(line)));
    this.streams.stderr.write(`${shown.join('\n')}\n`);
  }

  #paint(line: string): string {
    const { bold, cyan, red, yellow } = this.colors('stderr');
    return line
      .replace(/^error\S*:/, (label) => bold(red(label)))
      .replace(/^warning\S*:/, (label) => bold(yellow(label)))
      .replace(/^note:|^ {2}(help:|-->)/, (label) => cyan(label))
      .replace(/^( +\| +)(\^+)$/, (_, margin: string, carets: string) => margin + bold(red(carets)));
  }
}

function describePlace({ file, line, row, column, name }: Place): string {
  const parts = [line === undefined ? file : `${file}, line ${line}`];
  if (row !== undefined) parts.push(`row ${row}`);
  if (column !== undefined) parts.push(`column ${column}${name === undefined ? '' : ` (${name})`}`);
  return parts.join(', ');
}

/** What moves the cursor, breaks a line or turns text round. */
const controls = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** A message quotes the user's files, whose control characters must not drive the terminal. */
export function visible(line: string): string {
  return line.replace(controls, '\uFFFD');
}

/** JSON.stringify escapes only the first 32 control characters. */
export function safeJson(data: object, replacer?: (key: string, value: unknown) => unknown): string {
  const escaped = (control: string) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(data, replacer).replace(controls, escaped);
}
