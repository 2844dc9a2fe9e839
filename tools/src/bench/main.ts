/** The command `npm run bench`. */

import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { nativeStatus } from 'formula77';
import { gfortranVersion } from '../gfortran/compiler.js';
import { fromRoot } from '../paths.js';
import type { Settings } from './heat.js';
import { rewritePage } from './page.js';
import { mathjsVersion } from './peers/mathjs.js';
import { numexprVersion } from './peers/numexpr.js';
import { format, type Report, reportMarkdown, tableMarkdown, targetTable } from './report.js';
import { avx2 } from './sections/avx2.js';
import { batch } from './sections/batch.js';
import { blocks } from './sections/blocks.js';
import { faults } from './sections/faults.js';
import { functions } from './sections/functions.js';
import { javascript } from './sections/javascript.js';
import { scaling } from './sections/scaling.js';
import { single } from './sections/single.js';
import { tables } from './sections/tables.js';
import { threads } from './sections/threads.js';
import { readWorkloads } from './workload.js';

type Section = (settings: Settings) => Report | Promise<Report>;

const sections = new Map<string, Section>(
  Object.entries({ batch, avx2, threads, faults, javascript, single, scaling, blocks, functions, tables }),
);

const withoutAddon = new Set(['javascript', 'single']);

const usage = `Usage: npm run bench -- [SECTION...] [OPTION...]

Sections, all by default: ${[...sections.keys()].join(', ')}

  --only NAME,NAME   time only these workloads, or kinds of workload
  --workloads FILE   time this file's workloads in place of cases/workloads.json
  --rows N           rows in a batch (1048576)
  --rounds N         turns for each contender (9)
  --write            rewrite the figures in docs/performance.md, and its chart`;

function refuse(message: string): never {
  console.error(`${message}\n\n${usage}`);
  process.exit(2);
}

function readCommandLine() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: 'string' },
      workloads: { type: 'string' },
      rows: { type: 'string', default: String(2 ** 20) },
      rounds: { type: 'string', default: '9' },
      write: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  const unknown = positionals.find((name) => !sections.has(name));
  if (unknown) throw new Error(`There is no section "${unknown}".`);
  if (values.write && (positionals.length > 0 || values.only || values.workloads)) {
    throw new Error(
      '--write takes every figure in one run, so it goes with no section and no choice of workloads.',
    );
  }
  const [rows, rounds] = [Number(values.rows), Number(values.rounds)];
  if (![rows, rounds].every((count) => Number.isInteger(count) && count > 0)) {
    throw new Error('--rows and --rounds take a whole number above zero.');
  }
  // npm runs a script from the root, and says in INIT_CWD where it was called.
  const file = values.workloads && resolve(process.env.INIT_CWD ?? '.', values.workloads);
  const all = readWorkloads(file || fromRoot('cases/workloads.json'));
  const only = values.only?.split(',');
  const unmatched = only?.find((word) => !all.some(({ name, kind }) => word === name || word === kind));
  if (unmatched)
    throw new Error(`There is no workload "${unmatched}". Try ${all.map(({ name }) => name).join(', ')}.`);
  const workloads = all.filter(({ name, kind }) => !only || only.includes(name) || only.includes(kind));
  return { ...values, chosen: positionals, settings: { workloads, rows, rounds } };
}

function describeMachine({ rows, rounds }: Settings): string {
  const status = nativeStatus();
  const engine = status.available ? `instruction set ${status.isa}` : `no addon (${status.reason})`;
  const peers = Object.entries({
    gfortran: gfortranVersion(),
    numexpr: numexprVersion(),
    mathjs: mathjsVersion,
  });
  return [
    `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${engine}, ${process.platform} ${process.arch}.`,
    `Node ${process.versions.node}, ${peers.map(([name, version]) => `${name} ${version ?? 'absent'}`).join(', ')}.`,
    `${format(rows)} rows, ${rounds} rounds.`,
  ].join('\n');
}

async function main({ help, write, chosen, settings }: ReturnType<typeof readCommandLine>): Promise<void> {
  if (help) return console.log(usage);
  const machine = describeMachine(settings);
  console.log(machine);
  const reports = new Map<string, Report>();
  for (const [name, section] of sections) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    console.log(`\n## ${name}\n`);
    const runnable = nativeStatus().available || withoutAddon.has(name);
    const report = runnable
      ? await section(settings)
      : { tables: [], targets: [], notes: ['Not run: it needs the addon.'] };
    reports.set(name, report);
    console.log(reportMarkdown(report));
  }
  const targets = [...reports.values()].flatMap((report) => report.targets);
  if (targets.length > 0) console.log(`\n## targets\n\n${tableMarkdown(targetTable(targets))}`);
  if (write) rewritePage(machine, reports);
}

let request: ReturnType<typeof readCommandLine>;
try {
  request = readCommandLine();
} catch (error) {
  refuse((error as Error).message);
}
await main(request);
