/** Formulas on the native engine and one thread, beside gfortran and numexpr. */
import { formula77, leftOut, onFormulas, ratios, runHeats, type Settings } from '../heat.js';
import { type Duel, duels, duelTable, labelOf } from '../instruction-sets.js';
import { numexpr } from '../peers/numexpr.js';
import type { Measure, Report } from '../report.js';

function measuresOf({ isa, timed }: Duel): Measure[] {
  const over = (kind?: 'arithmetic' | 'functions') => ratios(timed, 'ours', 'gfortran', kind);
  const withFunctions = { eachAtMost: isa === 'avx512' ? 1.3 : 2 };
  return [
    { title: `Formulas, ${labelOf(isa)}: time over gfortran`, figures: over(), aim: { meanAtMost: 0.75 } },
    { title: 'The same, arithmetic only', figures: over('arithmetic'), aim: { eachAtMost: 1.1 } },
    { title: 'The same, with functions', figures: over('functions'), aim: withFunctions },
  ];
}

export async function formulas(asked: Settings): Promise<Report> {
  const settings = onFormulas(asked);
  const all = duels(settings);
  const entrants = {
    ours: formula77('native'),
    numexpr: settings.quick ? leftOut('--quick leaves out numexpr.') : numexpr,
  };
  const { timed, notes } = await runHeats(entrants, { ...settings, rounds: Math.min(settings.rounds, 3) });
  return {
    tables: [duelTable('Formula', all)],
    measures: [
      ...all.flatMap(measuresOf),
      { title: 'Formulas: speed over numexpr', figures: ratios(timed, 'numexpr', 'ours') },
    ],
    notes: [...all[0].notes, ...notes],
    bars: all[0].timed.map(({ name, ns }) => ({ name, nanoseconds: [ns.ours, ns.gfortran] })),
  };
}
