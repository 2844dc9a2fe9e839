/** The command `npm run bench`. */

import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { nativeStatus } from 'formula77';
import { subjects } from '../accuracy/catalog.js';
import { fromRoot } from '../paths.js';
import { readWorkloads } from './catalog.js';
import type { Settings } from './heat.js';
import { rewritePage } from './page.js';
import { chromiumVersion } from './peers/chromium.js';
import { findCompilers } from './peers/compilers.js';
import { numexprVersion } from './peers/numexpr.js';
import { format, type Report, reportMarkdown, tableMarkdown } from './report.js';
import { summaryWithAims } from './summary.js';
import type { Workload } from './workload.js';

type Section = (settings: Settings) => Report | Promise<Report>;

/** Each is a function of that name in sections/. It is loaded only if it is run, since mathjs takes a second. */
const sections = [
  'formulas',
  'routines',
  'stragglers',
  'threads',
  'conversions',
  'faults',
  'functions',
  'javascript',
  'scripts',
  'single',
  'compiling',
  'scaling',
  'tables',
];

const withoutAddon = new Set(['javascript', 'scripts', 'single', 'compiling']);

const usage = `Usage: npm run bench -- [SECTION...] [OPTION...]

Sections, all by default: ${sections.join(', ')}

  --only NAME,NAME   time only these workloads, kinds of workload or elementary functions
  --workloads FILE   time this list, in place of cases/workloads.json and cases/timed/index.json
  --rows N           rows in a batch (1048576)
  --rounds N         turns for each contender, fewer for a slow one (9)
  --quick            3 rounds, one instruction set, and neither Chromium nor numexpr
  --write            rewrite the figures in docs/performance.md, and its chart

Every gfortran on the PATH is a peer. FORMULA77_ISA=avx2 holds both sides to AVX2 throughout.`;

function refuse(message: string): never {
  console.error(`${message}\n\n${usage}`);
  process.exit(2);
}

function choose(file: string | undefined, only: string[] | undefined) {
  const ours = ['cases/workloads.json', 'cases/timed/index.json'].map((path) => fromRoot(path));
  // npm runs a script from the root, and says in INIT_CWD where it was called.
  const all = (file ? [resolve(process.env.INIT_CWD ?? '.', file)] : ours).flatMap(readWorkloads);
  const wordsFor = ({ name, kind }: Workload) => [name, kind];
  const known = new Set([...all.flatMap(wordsFor), ...subjects.map(({ name }) => name)]);
  const unknown = only?.find((word) => !known.has(word));
  if (unknown) throw new Error(`There is no workload "${unknown}". Try ${[...known].join(', ')}.`);
  const workloads = all.filter((one) => !only || wordsFor(one).some((word) => only.includes(word)));
  return { workloads, functionNames: only };
}

function readCommandLine() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: 'string' },
      workloads: { type: 'string' },
      rows: { type: 'string' },
      rounds: { type: 'string' },
      quick: { type: 'boolean', default: false },
      write: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  const unknown = positionals.find((name) => !sections.includes(name));
  if (unknown) throw new Error(`There is no section "${unknown}".`);
  const { quick } = values;
  if (values.write && (positionals.length > 0 || values.only || values.workloads || quick)) {
    throw new Error('--write takes every figure in one full run, so it goes with no choice and no --quick.');
  }
  const rows = Number(values.rows ?? 2 ** 20);
  const rounds = Number(values.rounds ?? (quick ? 3 : 9));
  if (![rows, rounds].every((count) => Number.isInteger(count) && count > 0)) {
    throw new Error('--rows and --rounds take a whole number above zero.');
  }
  const settings = { ...choose(values.workloads, values.only?.split(',')), rows, rounds, quick };
  return { ...values, chosen: positionals, settings };
}

function describeMachine({ rows, rounds }: Settings): string {
  const status = nativeStatus();
  const engine = status.available ? `instruction set ${status.isa}` : `no addon (${status.reason})`;
  const gfortrans = findCompilers().map(({ version }) => version);
  const peers = Object.entries({
    Node: process.versions.node,
    Chromium: chromiumVersion(),
    gfortran: gfortrans.join(' and '),
    numexpr: numexprVersion(),
  });
  return [
    `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${engine}, ${process.platform} ${process.arch}.`,
    `${peers.map(([name, version]) => `${name} ${version || 'absent'}`).join(', ')}.`,
    `${format(rows)} rows, ${rounds} rounds.`,
  ].join('\n');
}

async function runSection(name: string, settings: Settings): Promise<Report> {
  if (!nativeStatus().available && !withoutAddon.has(name)) {
    return { tables: [], measures: [], notes: ['Not run: it needs the addon.'] };
  }
  const section: Section = (await import(`./sections/${name}.js`))[name];
  return section(settings);
}

async function main({ help, write, chosen, settings }: ReturnType<typeof readCommandLine>): Promise<void> {
  if (help) return console.log(usage);
  const machine = describeMachine(settings);
  console.log(machine);
  const reports = new Map<string, Report>();
  for (const name of sections) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    console.log(`\n## ${name}\n`);
    const report = await runSection(name, settings);
    reports.set(name, report);
    console.log(reportMarkdown(report));
  }
  const measures = [...reports.values()].flatMap((report) => report.measures);
  console.log(`\n## summary\n\n${tableMarkdown(summaryWithAims(measures))}`);
  if (write) rewritePage(machine, reports);
}

let request: ReturnType<typeof readCommandLine>;
try {
  request = readCommandLine();
} catch (error) {
  refuse((error as Error).message);
}
await main(request);
