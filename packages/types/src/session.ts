/** What holds for the whole of one check, and what it gathers. */
import type { Rules, Type } from '@formula77/math/operations';
import type { Diagnostic, Dialect, Range, Source } from '@formula77/syntax';
import { widened } from './arithmetic.js';
import { MAX_REPEATED_TEXT } from './limits.js';
import { type Message, tooMuchRepetition } from './messages/index.js';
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
  return new Map(Object.entries(record).map(([name, entry]) => [name.toUpperCase(), entry]));
}

export class Session {
  readonly dialect: Dialect;
  readonly rules: Rules;
  readonly isExtended: boolean;
  readonly isDouble: boolean;
  /** The `types` option. */
  readonly types: ReadonlyMap<string, Type>;
  readonly diagnostics: Diagnostic[] = [];
  readonly routines: Routine[] = [];
  readonly initializers: Initializer[] = [];
  /** Elements of the arrays that have starting values so far. */
  dataElements = 0;
  readonly #functions: ReadonlyMap<string, Signature>;
  #repeatedText = 0;
  #reported?: Set<string>;

  constructor(options: CheckOptions) {
    this.dialect = options.dialect ?? 'f77';
    this.rules = RULES[this.dialect];
    this.isExtended = this.dialect === 'f77-extended';
    this.isDouble = (options.precision ?? (this.dialect === 'basic' ? 'double' : 'single')) === 'double';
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

  /** Asks to check a piece of text once more. The first refusal is reported. */
  mayRepeat(source: Source, text: Range): boolean {
    if (this.#repeatedText > MAX_REPEATED_TEXT) return false;
    this.#repeatedText += text.end - text.start;
    if (this.#repeatedText <= MAX_REPEATED_TEXT) return true;
    this.report(source, text, tooMuchRepetition());
    return false;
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
