/** Whole routines on the native engine and one thread, beside gfortran's loop over them. */
import { onRoutines, ratios, type Settings } from '../heat.js';
import { duels, duelTable, labelOf } from '../instruction-sets.js';
import type { Report } from '../report.js';

export function routines(settings: Settings): Report {
  const all = duels(onRoutines(settings));
  return {
    tables: [duelTable('Routine', all)],
    measures: all.map(({ isa, timed }) => ({
      title: `Routines, ${labelOf(isa)}: time over gfortran`,
      figures: ratios(timed, 'ours', 'gfortran'),
      aim: { meanAtMost: 0.3, eachAtMost: 1 },
    })),
    notes: all[0].notes,
    bars: all[0].timed.map(({ name, ns }) => ({ name, nanoseconds: [ns.ours, ns.gfortran] })),
  };
}
