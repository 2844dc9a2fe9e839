/** What holds for the whole of one check, and what it gathers. */
import type { Rules, Type } from '@formula77/operations';
import type { Diagnostic, Dialect, Range, Source } from '@formula77/syntax';
import { widened } from './arithmetic.js';
import { ALLOWANCES, type Allowance } from './limits.js';
import { allowanceSpent, type Message } from './messages/index.js';
import type { CheckOptions, Signature } from './options.js';
import type { ExternalFunction, Initializer } from './tree.js';

const RULES: Readonly<Record<Dialect, Rules>> = {
  f77: {
    zeroToZeroFaults: true,
    wholePowerOfNegativeFaults: true,
    signedZero: false,
    machineInfinity: false,
    padsStrings: true,
  },
  'f77-extended': {
    zeroToZeroFaults: false,
    wholePowerOfNegativeFaults: false,
    signedZero: true,
    machineInfinity: false,
    padsStrings: true,
  },
  basic: {
    zeroToZeroFaults: false,
    wholePowerOfNegativeFaults: false,
    signedZero: false,
    machineInfinity: true,
    padsStrings: false,
  },
};

/** A message with its place. */
export type Finding = Message & Diagnostic;

export interface Captured<Result> {
  readonly result: Result;
  readonly findings: readonly Finding[];
}

const NONE: ReadonlyMap<string, never> = new Map<string, never>();

function byUpperCase<T>(record: Readonly<Record<string, T>> | undefined): ReadonlyMap<string, T> {
  if (record === undefined) return NONE;
  const entries = new Map<string, T>();
  for (const name of Object.keys(record)) entries.set(name.toUpperCase(), record[name]);
  return entries;
}

export class Session {
  readonly dialect: Dialect;
  readonly rules: Rules;
  readonly isExtended: boolean;
  readonly isDouble: boolean;
  /** Under `unsupported: 'fault'`. */
  readonly toleratesUnsupported: boolean;
  /** Under `uninitialized: 'zero'`. */
  readonly startsAtZero: boolean;
  /** The `types` option. */
  readonly types: ReadonlyMap<string, Type>;
  /** The `shapes` option. */
  readonly shapes: ReadonlyMap<string, string>;
  readonly diagnostics: Diagnostic[] = [];
  /** The errors, and the warnings that stand for errors. */
  readonly refusals: Diagnostic[] = [];
  /** Set once it is certain that `f77-extended` will be tried instead, so that this check can stop. */
  fallsBack = false;
  readonly initializers: Initializer[] = [];
  readonly #functions: ReadonlyMap<string, Signature>;
  readonly #left: Record<Allowance, number> = { ...ALLOWANCES };
  #reported?: Set<string>;
  #mentioned?: Set<string>;
  #captured: Finding[] | undefined;

  constructor(
    private readonly options: CheckOptions,
    private readonly mayFallBack = false,
  ) {
    this.dialect = options.dialect ?? 'f77';
    this.rules = RULES[this.dialect];
    this.isExtended = this.dialect === 'f77-extended';
    this.isDouble = (options.precision ?? (this.dialect === 'basic' ? 'double' : 'single')) === 'double';
    this.toleratesUnsupported = options.unsupported === 'fault';
    this.startsAtZero = options.uninitialized === 'zero';
    this.types = byUpperCase(options.types);
    this.shapes = byUpperCase(options.shapes);
    this.#functions = byUpperCase(options.functions);
  }

  /** A session in which to find out whether a routine can be run at all. */
  forTrial(): Session {
    return new Session({
      dialect: 'f77-extended',
      precision: this.options.precision,
      functions: this.options.functions,
    });
  }

  /** Notes that the source has this name. */
  mention(name: string): void {
    if (!this.types.has(name)) return;
    this.#mentioned ??= new Set();
    this.#mentioned.add(name);
  }

  /** What the `types` option says of a name of the source. */
  typeOption(name: string): Type | undefined {
    this.mention(name);
    return this.types.get(name);
  }

  externalNames(): Iterable<string> {
    return this.#functions.keys();
  }

  unmentionedTypes(): string[] {
    return [...this.types.keys()].filter((name) => !this.#mentioned?.has(name) && !this.#functions.has(name));
  }

  /** A type as the `precision` option leaves it. */
  promoted(type: Type): Type {
    return this.isDouble ? widened(type) : type;
  }

  /** One of the `functions` option. */
  external(name: string): ExternalFunction | undefined {
    const signature = this.#functions.get(name);
    if (signature === undefined) return undefined;
    const args = signature.args.map((type) => this.promoted(type));
    return { kind: 'external', name, args, returns: this.promoted(signature.returns) };
  }

  finding(source: Source, { start, end }: Range, message: Message): Finding {
    return { ...message, span: source.span(start, end) };
  }

  report(source: Source, range: Range, message: Message): void {
    this.tell(this.finding(source, range, message));
  }

  /** Gives a finding to whatever is capturing them, or else to the result. */
  tell(finding: Finding): void {
    if (this.#captured === undefined) this.commit(finding);
    else this.#captured.push(finding);
  }

  /** Adds a finding to the result. Some text is checked more than once, but each of its problems is told once. */
  commit({ severity, code, message, span, help, tolerated }: Finding): void {
    const key = `${span.source} ${span.file} ${span.start} ${severity} ${message}`;
    this.#reported ??= new Set();
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    const diagnostic = { severity, code, message, span, help };
    this.diagnostics.push(diagnostic);
    if (severity === 'error' || tolerated !== undefined) this.refusals.push(diagnostic);
  }

  /** Runs `action`, and leaves it to the caller to tell what it finds. */
  capture<Result>(action: () => Result): Captured<Result> {
    const outer = this.#captured;
    const findings: Finding[] = [];
    this.#captured = findings;
    const result = action();
    this.#captured = outer;
    return { result, findings };
  }

  /** Something that has been reached is not FORTRAN 77. The parser reports that, where the dialect is given. */
  lacksExtensions(): void {
    this.fallsBack = this.mayFallBack;
  }

  /** Takes from an allowance, if enough is left. Only the first refusal is reported. */
  spend(allowance: Allowance, amount: number, source: Source, at: Range): boolean {
    if (this.#left[allowance] < 0) return false;
    this.#left[allowance] -= amount;
    if (this.#left[allowance] < 0) this.commit(this.finding(source, at, allowanceSpent(allowance)));
    return this.#left[allowance] >= 0;
  }

  mayRepeat(source: Source, text: Range, times = 1): boolean {
    return this.spend('repeatedText', times * (text.end - text.start), source, text);
  }

  get hasErrors(): boolean {
    return this.diagnostics.some(({ severity }) => severity === 'error');
  }
}

/** A place in which text is checked: a program unit, as it reads one of the sources. */
export class Context {
  constructor(
    readonly session: Session,
    public source: Source,
  ) {}

  report(range: Range, message: Message): void {
    this.session.report(this.source, range, message);
  }

  finding(range: Range, message: Message): Finding {
    return this.session.finding(this.source, range, message);
  }
}
