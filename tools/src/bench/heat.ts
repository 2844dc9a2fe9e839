/** One race on one workload: enters the contenders, checks their values against the first, and times them. */
import { compile } from 'formula77';
import { assertAgreement, type Contender, contender, race, Unavailable } from './race.js';
import type { Figure } from './report.js';
import { type Data, makeData, optionsOf, type Workload } from './workload.js';

export interface Settings {
  readonly workloads: readonly Workload[];
  readonly rows: number;
  readonly rounds: number;
}

export type Entrant = (workload: Workload, data: Data) => Contender | Promise<Contender>;

/** formula77 itself, through its public `batch`. */
export function formula77(backend: 'native' | 'js', threads = 1): Entrant {
  return (workload, data) => {
    const formula = compile(workload.source, { ...optionsOf(workload), backend });
    return contender(data, () => formula.batch(data.inputs, { out: data.out, threads }));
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
