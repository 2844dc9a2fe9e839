/** Without the addon, in Node and in Chromium, beside gfortran. */
import { type Entrant, formula77, leftOut, ratios, runHeats, type Settings } from '../heat.js';
import { withChromium } from '../peers/chromium.js';
import { fastestGfortran, plainGfortran } from '../peers/gfortran.js';
import { format, type Measure, type Report } from '../report.js';

const gfortran: Entrant = (workload, data) =>
  (workload.routine ? fastestGfortran : plainGfortran)(workload, data);

/** Passes are long here, and vary little. */
const mostRounds = 5;

export async function javascript(settings: Settings): Promise<Report> {
  const rounds = Math.min(settings.rounds, mostRounds);
  const time = (Chromium: Entrant) =>
    runHeats({ Node: formula77('js'), Chromium, gfortran }, { ...settings, rounds });
  const { timed, notes } = await (settings.quick
    ? time(leftOut('--quick leaves out Chromium.'))
    : withChromium(time));
  const table = {
    caption: 'Nanoseconds per row. gfortran is at -O2 for a formula, and the fastest build for a routine.',
    columns: ['Workload', 'Node', 'Chromium', 'gfortran'],
    rows: timed.map(({ name, ns }) => [name, ...[ns.Node, ns.Chromium, ns.gfortran].map(format)]),
  };
  const formulas = timed.filter(({ routine }) => !routine);
  const measures = (['Node', 'Chromium'] as const).flatMap((host): Measure[] => [
    {
      title: `No addon, ${host}, formulas: time over gfortran -O2`,
      figures: ratios(formulas, host, 'gfortran'),
      aim: { meanAtMost: 0.75 },
    },
    {
      title: `No addon, ${host}, routines: time over gfortran`,
      figures: ratios(timed, host, 'gfortran', 'routine'),
      aim: { meanAtMost: 1.5 },
    },
  ]);
  return { tables: [table], measures, notes };
}
