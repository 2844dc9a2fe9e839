/** What holds for the whole of one check, and what it gathers. */
import type { Rules, Type } from '@formula77/operations';
import type { Diagnostic, Dialect, Range, Source } from '@formula77/syntax';
import { widened } from './arithmetic.js';
import { ALLOWANCES, type Allowance } from './limits.js';
import { allowanceSpent, type Message } from './messages/index.js';
import type { CheckOptions, Signature } from './options.js';
import type { ExternalFunction, Initializer, StatementFunction, Subprogram } from './tree.js';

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

/** A function whose body is part of the typed tree. */
export type Routine = StatementFunction | Subprogram;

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
  readonly diagnostics: Diagnostic[] = [];
  readonly routines: Routine[] = [];
  readonly initializers: Initializer[] = [];
  readonly #functions: ReadonlyMap<string, Signature>;
  readonly #left: Record<Allowance, number> = { ...ALLOWANCES };
  #reported?: Set<string>;

  constructor(options: CheckOptions) {
    this.dialect = options.dialect ?? 'f77';
    this.rules = RULES[this.dialect];
    this.isExtended = this.dialect === 'f77-extended';
    this.isDouble = (options.precision ?? (this.dialect === 'basic' ? 'double' : 'single')) === 'double';
    this.toleratesUnsupported = options.unsupported === 'fault';
    this.startsAtZero = options.uninitialized === 'zero';
    this.types = byUpperCase(options.types);
    this.#functions = byUpperCase(options.functions);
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

  /** Some text is checked more than once, but each of its problems is told once. */
  report(source: Source, { start, end }: Range, { severity, code, message, help }: Message): void {
    const key = `${source.name} ${start} ${message}`;
    this.#reported ??= new Set();
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    this.diagnostics.push({ severity, code, message, span: source.span(start, end), help });
  }

  /** Takes from an allowance, if enough is left. Only the first refusal is reported. */
  spend(allowance: Allowance, amount: number, source: Source, at: Range): boolean {
    if (this.#left[allowance] < 0) return false;
    this.#left[allowance] -= amount;
    if (this.#left[allowance] < 0) this.report(source, at, allowanceSpent(allowance));
    return this.#left[allowance] >= 0;
  }

  mayRepeat(source: Source, text: Range): boolean {
    return this.spend('repeatedText', text.end - text.start, source, text);
  }

  get hasErrors(): boolean {
    return this.diagnostics.some(({ severity }) => severity === 'error');
  }
}

/** A place in which text is checked: a program unit, as it reads one of the two sources. */
export class Context {
  constructor(
    readonly session: Session,
    public source: Source,
  ) {}

  report(range: Range, message: Message): void {
    this.session.report(this.source, range, message);
  }
}
