/** A program is lowered anew for each way of giving its arrays: flat at some size, by elements, or not at all. */
import { layouts } from '@formula77/operations';
import { FormulaError } from '@formula77/syntax';
import type { Column } from '@formula77/tape';
import { type GivenArray, lowerProgram } from '@formula77/tape/internal';
import type { Input, Program } from '@formula77/types';
import type { Choice } from './backend.js';
import { boundsOf, sizeOf } from './binding/elements.js';
import { type Given, type GivenElement, nameOf } from './binding/given.js';
import { Executable } from './executable.js';
import type { Options } from './interface.js';

const MOST_KEPT = 32;

const LEFT_OUT: GivenArray = { columns: [] };

/** Lowering keeps a place for each element of such an array, whether it is given or not. */
const LARGEST_BY_ELEMENTS = 2_000_000;

function describeArray(input: Input, flat?: Column, elements?: readonly GivenElement[]): GivenArray {
  const { variable } = input;
  const declaredSize = sizeOf(boundsOf(variable));
  const isSized = declaredSize !== undefined;
  if (flat !== undefined) return isSized ? {} : { size: flat.length / layouts[variable.type].width };
  if (elements === undefined) return LEFT_OUT;
  const columns = elements.map(({ offset }) => offset);
  const size = declaredSize ?? (columns.at(-1) ?? -1) + 1;
  if (size > LARGEST_BY_ELEMENTS) {
    const message = `${nameOf(input)} is given by its elements, but has ${size}, over the limit of ${LARGEST_BY_ELEMENTS}`;
    throw new FormulaError({
      code: 'limit',
      message,
      help: 'give it as one flat array, or check the subscripts',
    });
  }
  return isSized ? { columns } : { columns, size };
}

export class Variants {
  /** The places of the inputs that are arrays. */
  readonly #places: number[] = [];
  /** It is lowered at once, so that compiling finds what is beyond a limit. */
  readonly #likeliest: Executable;
  #byArrays: Map<string, Executable> | undefined;

  constructor(
    private readonly program: Program,
    private readonly choice: Choice,
    private readonly options: Options,
  ) {
    const { inputs } = program;
    inputs.forEach(({ variable }, place) => {
      if (variable.dimensions.length > 0) this.#places.push(place);
    });
    const arrays = this.#places.map((place) => (inputs[place].optional ? LEFT_OUT : {}));
    this.#likeliest = arrays.length === 0 ? this.#lower(arrays) : this.#find(arrays);
  }

  /** `flatArrays` holds each array that was given flat, at its input's place. */
  for({ elements }: Given, flatArrays: readonly Column[]): Executable {
    if (this.#places.length === 0) return this.#likeliest;
    const { inputs } = this.program;
    return this.#find(
      this.#places.map((place) => describeArray(inputs[place], flatArrays[place], elements[place])),
    );
  }

  #find(arrays: readonly GivenArray[]): Executable {
    const key = JSON.stringify(arrays);
    this.#byArrays ??= new Map();
    let variant = this.#byArrays.get(key);
    if (variant === undefined) {
      variant = this.#lower(arrays);
      if (this.#byArrays.size === MOST_KEPT) this.#byArrays.clear();
      this.#byArrays.set(key, variant);
    }
    return variant;
  }

  #lower(given: readonly GivenArray[]): Executable {
    const { program, options } = this;
    const variableAt = (at: number) => program.inputs[this.#places[at]].variable;
    const arrays =
      given.length === 0 ? undefined : new Map(given.map((array, at) => [variableAt(at), array]));
    const lowered = lowerProgram(program, { seed: options.seed, maxSteps: options.maxSteps, arrays });
    return new Executable(program, lowered, this.choice, options);
  }
}
