/** The native engine on one thread, beside gfortran and numexpr. */

import { drawChart } from '../chart.js';
import { formula77, ratios, runHeats, type Settings } from '../heat.js';
import { gfortranFlags, gfortranLoop } from '../peers/gfortran.js';
import { numexpr } from '../peers/numexpr.js';
import { atLeast, atMost, format, geometricMean, type Report } from '../report.js';

export async function batch(settings: Settings): Promise<Report> {
  const entrants = {
    ours: formula77('native'),
    O3: gfortranLoop(gfortranFlags.O3),
    O2: gfortranLoop(gfortranFlags.O2),
    numexpr,
  };
  const { timed, notes } = await runHeats(entrants, settings);
  const overO3 = geometricMean(ratios(timed, 'ours', 'O3'));
  const overNumexpr = geometricMean(ratios(timed, 'numexpr', 'ours'));
  const rows = timed.map(({ name, ns }) => [
    name,
    ...[ns.ours, ns.O3, ns.O2, ns.numexpr, ns.ours / ns.O3, ns.numexpr / ns.ours].map(format),
  ]);
  const table = {
    caption: 'Nanoseconds per row, on one thread.',
    columns: [
      'Workload',
      'formula77',
      'gfortran -O3',
      'gfortran -O2',
      'numexpr',
      'Time over -O3',
      'Speed over numexpr',
    ],
    rows: [...rows, ['Geometric mean', '', '', '', '', format(overO3.value), format(overNumexpr.value)]],
  };
  const arithmeticOverNumexpr = geometricMean(ratios(timed, 'numexpr', 'ours', 'arithmetic'));
  const targets = [
    atMost('Time over gfortran -O3, geometric mean', 0.75, [overO3]),
    atMost(
      'Time over gfortran -O3, each arithmetic workload',
      1.5,
      ratios(timed, 'ours', 'O3', 'arithmetic'),
    ),
    atMost('Time over gfortran -O3, each functions workload', 3, ratios(timed, 'ours', 'O3', 'functions')),
    atLeast('Speed over numexpr, geometric mean', 10, [overNumexpr]),
    atLeast('Speed over numexpr, geometric mean of arithmetic', 5, [arithmeticOverNumexpr]),
    atLeast('Speed over numexpr, each functions workload', 3, ratios(timed, 'numexpr', 'ours', 'functions')),
  ];
  const chart = drawChart(
    ['formula77', 'gfortran -O3', 'gfortran -O2', 'numexpr'],
    timed.map(({ name, ns }) => ({ name, nanoseconds: [ns.ours, ns.O3, ns.O2, ns.numexpr] })),
  );
  return { tables: [table], targets, notes, chart };
}
