/** The #if groups of one file that are open, and whether the lines at hand are taken. */
import { afterElse, Refusal, withoutIf } from './messages.js';

interface Group<Place> {
  readonly place: Place;
  /** `waiting` for a true condition, `taken` since one, or `over` after that branch or within a skipped one. */
  state: 'waiting' | 'taken' | 'over';
  hasElse: boolean;
}

/** Conditions are functions, since those in skipped lines must not be evaluated. */
export class Conditionals<Place> {
  readonly #groups: Group<Place>[] = [];

  get isTaken(): boolean {
    return (this.#groups.at(-1)?.state ?? 'taken') === 'taken';
  }

  get unclosed(): Place | undefined {
    return this.#groups.at(-1)?.place;
  }

  open(place: Place, condition: () => boolean): void {
    this.#groups.push({ place, state: this.isTaken ? 'waiting' : 'over', hasElse: false });
    this.branch('if', condition);
  }

  branch(directive: 'if' | 'elif' | 'else', condition: () => boolean): void {
    const group = this.#groups.at(-1);
    if (!group) throw new Refusal(withoutIf(directive));
    if (group.hasElse) throw new Refusal(afterElse(directive));
    group.hasElse = directive === 'else';
    if (group.state !== 'waiting') group.state = 'over';
    else if (condition()) group.state = 'taken';
  }

  close(): void {
    if (!this.#groups.pop()) throw new Refusal(withoutIf('endif'));
  }
}
