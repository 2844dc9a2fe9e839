/** One race on one workload: enters the contenders, checks their values against the first, and times them. */
import { assertAgreement, type Contender, contender, race, Unavailable } from './race.js';
import type { Figure } from './report.js';
import { batchOf, type Data, makeData, type Workload } from './workload.js';

export interface Settings {
  readonly workloads: readonly Workload[];
  /** The elementary functions to time, where not all. */
  readonly functionNames?: readonly string[];
  readonly rows: number;
  readonly rounds: number;
  /** Leaves out the peers that are slow to start. */
  readonly quick: boolean;
}

function narrowed(settings: Settings, wanted: (workload: Workload) => boolean): Settings {
  return { ...settings, workloads: settings.workloads.filter(wanted) };
}

export const onFormulas = (settings: Settings): Settings => narrowed(settings, ({ routine }) => !routine);
export const onRoutines = (settings: Settings): Settings => narrowed(settings, ({ routine }) => !!routine);

export type Entrant = (workload: Workload, data: Data) => Contender | Promise<Contender>;

/** formula77 itself, through its public `batch`. */
export function formula77(backend: 'native' | 'js', threads = 1): Entrant {
  return (workload, data) => {
    const batch = batchOf(workload, backend);
    return contender(data, () => batch(data, threads));
  };
}

/** Stands for a peer that is not to be timed. */
export function leftOut(reason: string): Entrant {
  return () => {
    throw new Unavailable(reason);
  };
}

/** Nanoseconds per row by entrant. One that cannot start gets NaN, and its reason is added to `notes`. */
export async function runHeat<Name extends string>(
  entrants: Readonly<Record<Name, Entrant>>,
  workload: Workload,
  data: Data,
  rounds: number,
  notes: Set<string>,
): Promise<Record<Name, number>> {
  const names = Object.keys(entrants) as Name[];
  const field: (Contender | undefined)[] = [];
  try {
    for (const name of names) field.push(await enter(entrants[name], workload, data, notes));
    const ours = await field[0]?.results();
    for (const [at, entry] of field.entries()) {
      if (at === 0 || !entry || !ours) continue;
      assertAgreement(`${workload.name}: ${names[at]}`, workload.type, ours, await entry.results());
    }
    const times = await race(field, rounds);
    return Object.fromEntries(names.map((name, at) => [name, times[at]])) as Record<Name, number>;
  } finally {
    for (const entry of field) entry?.close?.();
  }
}

async function enter(entrant: Entrant, workload: Workload, data: Data, notes: Set<string>) {
  try {
    return await entrant(workload, data);
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    notes.add(error.message);
    return undefined;
  }
}

export type Timed<Name extends string> = Workload & { readonly ns: Record<Name, number> };

/** A heat for each workload. */
export async function runHeats<Name extends string>(
  entrants: Readonly<Record<Name, Entrant>>,
  { workloads, rows, rounds }: Settings,
): Promise<{ timed: Timed<Name>[]; notes: string[] }> {
  const notes = new Set<string>();
  const timed: Timed<Name>[] = [];
  for (const workload of workloads) {
    timed.push({
      ...workload,
      ns: await runHeat(entrants, workload, makeData(workload, rows), rounds, notes),
    });
  }
  return { timed, notes: [...notes] };
}

/** One time over another, for each workload or for those of one kind. */
export function ratios<Name extends string>(
  timed: readonly Timed<Name>[],
  above: Name,
  below: Name,
  kind?: Workload['kind'],
): Figure[] {
  const chosen = timed.filter((workload) => kind === undefined || workload.kind === kind);
  return chosen.map(({ name, ns }) => ({ name, value: ns[above] / ns[below] }));
}
