/** Ends a line of reasoning that has no sure answer. Its message says why. */
export class Undecided extends Error {}

/** Bounds the algebra by counting work and not time, so that a verdict is the same on every machine. */
export class Budget {
  #left: number;

  /** A unit is about the work of adding two small fractions. */
  constructor(units: number) {
    this.#left = units;
  }

  /** Room for a hard small problem, and for a few passes over a large one. */
  static forSize(steps: number): Budget {
    return new Budget(500_000 + 20 * steps);
  }

  get isSpent(): boolean {
    return this.#left < 0;
  }

  spend(units: number): void {
    this.#left -= units;
    if (this.isSpent) throw new Undecided('the algebra grows too large');
  }
}

/** The result of an attempt, or nothing if it ends undecided. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Undecided) return undefined;
    throw error;
  }
}
