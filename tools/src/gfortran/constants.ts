/**
 * Random constants. gfortran folds constants by other rules than it computes by, so its program gets each in a
 * variable, while formula77 gets it as written. Until then, a text holds a placeholder.
 */
import type { Type } from 'formula77';
import type { Random } from './random.js';
import { typeName, type Variable } from './variables.js';

interface Constant extends Variable {
  readonly text: string;
}

const PLACEHOLDER = /\{(\d+)\}/g;

export class Constants {
  readonly #all: Constant[] = [];

  placeholder(type: Type, text: string, length?: number): string {
    const index = this.#all.length;
    this.#all.push({ name: `CONSTANT${index}`, type, text, length });
    return `{${index}}`;
  }

  asWritten(text: string): string {
    return text.replace(PLACEHOLDER, (_, index) => this.#all[index].text);
  }

  /** The lines with a variable for each constant, after the declarations of those variables. */
  asVariables(lines: readonly string[]): string[] {
    const used: Constant[] = [];
    const replaced = lines.map((line) =>
      line.replace(PLACEHOLDER, (_, index) => {
        used.push(this.#all[index]);
        return this.#all[index].name;
      }),
    );
    return [
      ...used.map((constant) => `${typeName(constant)} :: ${constant.name} = ${constant.text}`),
      ...replaced,
    ];
  }
}

export interface Literal {
  readonly text: string;
  readonly length?: number;
}

export function randomLiteral(random: Random, type: Type, extended: boolean): Literal {
  switch (type) {
    case 'integer':
      return {
        text: `${random.integer(0, random.pick([3, 9, 9, 999]))}${extended && random.chance(0.1) ? '_4' : ''}`,
      };
    case 'real':
      return { text: realLiteral(random) + (extended && random.chance(0.1) ? '_4' : '') };
    case 'double':
      return { text: doubleLiteral(random, extended) };
    case 'complex':
      return {
        text: pair(random, () => (random.chance(0.2) ? `${random.integer(0, 9)}` : realLiteral(random))),
      };
    case 'double-complex':
      return { text: pair(random, () => doubleLiteral(random, extended)) };
    case 'logical':
      return { text: random.pick(['.TRUE.', '.FALSE.']) };
    case 'character': {
      const characters = random.several(extended ? 0 : 1, 4, () => random.pick([...`AAB  a0'"!&;`]));
      const quote = extended ? random.pick(["'", '"']) : "'";
      return {
        text: quote + characters.join('').replaceAll(quote, quote + quote) + quote,
        length: characters.length,
      };
    }
  }
}

function pair(random: Random, part: () => string): string {
  return `(${random.pick(['', '', '-', '+'])}${part()},${random.pick(['', '-'])}${part()})`;
}

function significand(random: Random): string {
  const fraction = random.several(1, random.pick([1, 3, 25]), () => random.integer(0, 9)).join('');
  return random.pick([`${random.integer(0, 9)}.${fraction}`, `.${fraction}`, `${random.integer(1, 99)}.`]);
}

function realLiteral(random: Random): string {
  return significand(random) + (random.chance(0.2) ? `E${random.integer(-5, 5)}` : '');
}

function doubleLiteral(random: Random, extended: boolean): string {
  if (extended && random.chance(0.3)) return `${realLiteral(random)}_8`;
  return `${significand(random)}D${random.chance(0.7) ? 0 : random.integer(-9, 9)}`;
}
