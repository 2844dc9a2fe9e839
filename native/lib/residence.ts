/**
 * Bounds the memory that programs hold in the addon. Finalizers alone cannot, since they wait for the event
 * loop, and a synchronous loop may compile millions of formulas. So the programs least recently run make
 * way for new ones, and are created again if they are needed after all.
 */
import type { Addon } from './load.js';

const BUDGET_BYTES = 32 << 20;
/** So that a few huge formulas in turn do not keep evicting each other. */
const ALWAYS_KEPT = 8;

/** Estimates of what a program holds once it has been run, generated code included. */
const FIXED_BYTES = 16 << 10;
const BYTES_PER_WORD = 24;

/** A program in the addon. It must not refer to its owner, which could then never be collected. */
export interface Resident {
  readonly addon: Addon;
  /** Undefined once it has been evicted. */
  program: number | undefined;
  readonly bytes: number;
  /** Set by its owner on each run. */
  wasUsed: boolean;
}

/** The oldest comes first. */
const residents = new Set<Resident>();
let residentBytes = 0;

const orphans = new FinalizationRegistry(evict);

function evict(resident: Resident): void {
  if (resident.program === undefined) return;
  resident.addon.release(resident.program);
  resident.program = undefined;
  residents.delete(resident);
  residentBytes -= resident.bytes;
  orphans.unregister(resident);
}

/** One that was used since it was last passed goes to the back of the line. */
function makeRoom(): void {
  for (const resident of residents) {
    if (residentBytes <= BUDGET_BYTES || residents.size < ALWAYS_KEPT) return;
    if (resident.wasUsed) {
      resident.wasUsed = false;
      residents.delete(resident);
      residents.add(resident);
    } else {
      evict(resident);
    }
  }
}

/** `words` is the size of the program's tapes. */
export function admit(owner: object, addon: Addon, program: number, words: number): Resident {
  const resident = { addon, program, bytes: FIXED_BYTES + BYTES_PER_WORD * words, wasUsed: false };
  residentBytes += resident.bytes;
  makeRoom();
  residents.add(resident);
  orphans.register(owner, resident, resident);
  return resident;
}
