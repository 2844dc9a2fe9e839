/** Writes one function. Values that are never needed at once share a local, since compilers slow down with many. */
import { flatten, unsigned, type WasmFunction } from './encoder.js';
import { plain } from './opcodes.js';

/** An expression is its operands and then its instruction. */
export type Code = number | Local | readonly Code[];

interface Loop {
  readonly start: number;
  end: number;
}

/** A variable, which must be set before it is read. As code, it reads its value. */
export class Local {
  /** Where in the function it is first and last mentioned. */
  first = Number.POSITIVE_INFINITY;
  last = -1;
  /** A loop that it enters with a value, and so must keep its place until the end of. */
  loop: Loop | undefined = undefined;
  number = -1;

  constructor(readonly type: number) {}
}

/** Opaque to its holder: a block or a loop that is open. */
export type Label = number;

const endOf = ({ last, loop }: Local): number => Math.max(last, loop?.end ?? last);

export class Body {
  readonly parameters: readonly Local[];
  /** Bytes, and locals that stand for their numbers. */
  readonly #tokens: (number | Local)[] = [];
  readonly #opening: (number | Local)[] = [];
  readonly #locals: Local[] = [];
  readonly #openLoops: Loop[] = [];
  #depth = 0;

  constructor(
    private readonly parameterTypes: readonly number[],
    private readonly resultTypes: readonly number[],
  ) {
    this.parameters = parameterTypes.map((type, number) => Object.assign(new Local(type), { number }));
  }

  emit(...code: Code[]): void {
    this.#emit(code);
  }

  local(type: number): Local {
    const local = new Local(type);
    this.#locals.push(local);
    return local;
  }

  set(local: Local, value: Code): void {
    this.#emit(value);
    this.#mention(plain.set, local);
  }

  /** Computes a value now, into a new local. */
  keep(type: number, value: Code): Local {
    const local = this.local(type);
    this.set(local, value);
    return local;
  }

  /** Computes a value when the function starts, whatever has been written since. */
  keepFromStart(type: number, value: readonly number[]): Local {
    const local = this.local(type);
    local.first = -1;
    this.#opening.push(...value, plain.set, local);
    return local;
  }

  /** A branch to a block leaves it. */
  block(write: (exit: Label) => void): void {
    this.#enclose(plain.block, write);
  }

  /** A branch to a loop starts it again. A local that is first set inside does not keep its value until then. */
  loop(write: (again: Label) => void): void {
    const loop = { start: this.#tokens.length, end: -1 };
    this.#openLoops.push(loop);
    this.#enclose(plain.loop, write);
    this.#openLoops.pop();
    loop.end = this.#tokens.length;
  }

  when(condition: Code, then: () => void, otherwise?: () => void): void {
    this.#emit(condition);
    this.#enclose(plain.if, () => {
      then();
      if (otherwise !== undefined) this.emit(plain.else);
      otherwise?.();
    });
  }

  branch(label: Label): void {
    this.emit(plain.br, unsigned(this.#depth - label));
  }

  branchIf(condition: Code, label: Label): void {
    this.emit(condition, plain.brIf, unsigned(this.#depth - label));
  }

  finish(): WasmFunction {
    const localTypes = this.#numberLocals();
    const instructions: number[] = [];
    for (const tokens of [this.#opening, this.#tokens]) {
      for (const token of tokens) {
        if (typeof token === 'number') instructions.push(token);
        else flatten(unsigned(token.number), instructions);
      }
    }
    return { parameterTypes: this.parameterTypes, resultTypes: this.resultTypes, localTypes, instructions };
  }

  #emit(code: Code): void {
    if (typeof code === 'number') this.#tokens.push(code);
    else if (code instanceof Local) this.#mention(plain.get, code);
    else for (let at = 0; at < code.length; at++) this.#emit(code[at]);
  }

  #mention(instruction: number, local: Local): void {
    local.last = this.#tokens.push(instruction, local);
    if (local.first > local.last) local.first = local.last;
    for (let depth = this.#openLoops.length - 1; depth >= 0; depth--) {
      if (this.#openLoops[depth].start < local.first) break;
      local.loop = this.#openLoops[depth];
    }
  }

  #enclose(opening: Code, write: (label: Label) => void): void {
    this.#emit(opening);
    write(++this.#depth);
    this.#depth--;
    this.emit(plain.end);
  }

  /** A linear scan. Gives the type of each number after the parameters'. */
  #numberLocals(): number[] {
    const types: number[] = [];
    const used = this.#locals.filter(({ first }) => Number.isFinite(first));
    const byEnd = used.toSorted((a, b) => endOf(a) - endOf(b));
    const free: number[][] = [];
    let ended = 0;
    for (const local of used.sort((a, b) => a.first - b.first)) {
      for (; endOf(byEnd[ended]) < local.first; ended++) free[byEnd[ended].type].push(byEnd[ended].number);
      free[local.type] ??= [];
      local.number = free[local.type].pop() ?? this.parameters.length + types.push(local.type) - 1;
    }
    return types;
  }
}
