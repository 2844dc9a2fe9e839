/** The command `npm run accuracy`. */
import { parseArgs } from 'node:util';
import { tableMarkdown } from '../bench/report.js';
import { missingTool } from './build.js';
import { type Subject, subjects } from './catalog.js';
import { showNumbers } from './format.js';
import { instructionSets, type Libraries, librariesFor } from './native.js';
import { checkSample, type Tally } from './sample.js';
import { canSweep, sweep } from './sweep.js';

const usage = `Usage: npm run accuracy -- [FUNCTION...] [OPTION...]

Checks functions against MPFR and MPC, and JavaScript and the kernels against each other.
Functions, all by default: ${subjects.map(({ name }) => name).join(' ')}

  --only sample|sweep  only the sampled check, or only the sweep of all 2^32 arguments
  --quick              the same as --count 20000 --stride 257
  --count N            arguments in each sample (1000000)
  --stride N           sweep one block of arguments in every N (1)
  --seed N             another sample (1)
  --isa NAME,NAME      baseline, avx2, avx512, or none; by default all that the processor has
  --regions            show the figures for each region of a sample`;

function wholeNumber(option: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${option} takes a whole number above zero.`);
  return Number(text);
}

function readCommandLine() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: 'string' },
      quick: { type: 'boolean' },
      count: { type: 'string' },
      stride: { type: 'string' },
      seed: { type: 'string', default: '1' },
      isa: { type: 'string' },
      regions: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  const unknown = positionals.find((word) => !subjects.some(({ name }) => name === word));
  if (unknown) throw new Error(`There is no function "${unknown}".`);
  if (![undefined, 'sample', 'sweep'].includes(values.only)) throw new Error('--only takes sample or sweep.');
  const chosen = subjects.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
  if (values.only === 'sweep' && !chosen.some(canSweep)) {
    throw new Error('Only the binary32 functions of one argument can be swept.');
  }
  return {
    ...values,
    chosen,
    count: wholeNumber('count', values.count ?? (values.quick ? '20000' : '1000000')),
    stride: wholeNumber('stride', values.stride ?? (values.quick ? '257' : '1')),
    seed: wholeNumber('seed', values.seed),
  };
}

type Settings = ReturnType<typeof readCommandLine> & {
  readonly librariesOf: (subject: Subject) => Libraries;
};

function chooseInstructionSets(choice: string | undefined): string[] {
  const available = instructionSets();
  const chosen = choice === 'none' ? [] : (choice?.split(',') ?? available);
  const absent = chosen.find((name) => !available.includes(name));
  if (absent) throw new Error(`This processor has ${available.join(', ')}, but not "${absent}".`);
  return chosen;
}

const showCount = (count: number): string => count.toLocaleString('en-US');

/** Rounded down, so that 100 means all. */
const showShare = ({ correctlyRounded, rows }: Tally): string =>
  (Math.floor((correctlyRounded * 1e5) / rows) / 1e3).toFixed(3);

const showError = ({ worstError }: Tally): string => worstError.toFixed(3);

/** Progress goes to standard error, and the tables to standard output. */
function report({ name }: Subject, check: string, failures: readonly string[]): void {
  console.error(`${name}, ${check}: ${failures.length === 0 ? 'passed' : 'FAILED'}`);
  for (const failure of failures) console.error(failure);
  if (failures.length > 0) process.exitCode = 1;
}

function printSamples(settings: Settings): void {
  const rows = settings.chosen.map((subject) => {
    const { whole, regions, failures } = checkSample(subject, {
      ...settings,
      libraries: settings.librariesOf(subject),
    });
    report(subject, 'sample', failures);
    for (const [name, tally] of settings.regions ? regions : []) {
      const figures = `${showError(tally)} ULP, ${showShare(tally)}%`;
      console.error(`  ${name.padEnd(30)} ${figures}, worst at ${showNumbers(tally.worstArguments)}`);
    }
    const shares = [regions.get('ordinary') as Tally, whole].map(showShare);
    return [subject.name, showError(whole), ...shares, showNumbers(whole.worstArguments)];
  });
  const caption = `${showCount(settings.count)} arguments each. Errors are in ULPs, and shares correctly rounded in %.`;
  const columns = ['Function', 'Worst error', 'Share, ordinary', 'Share, all', 'Worst at'];
  console.log(`\n${tableMarkdown({ caption, columns, rows })}`);
}

function printSweeps({ chosen, stride, librariesOf }: Settings): void {
  const rows = chosen.filter(canSweep).map((subject) => {
    const libraries = librariesOf(subject);
    const { swept, close, inJavaScript, wrong, failures } = sweep(subject, stride, libraries);
    report(subject, 'sweep', failures);
    return [subject.name, ...[libraries.size > 0 ? swept : 0, close, inJavaScript, wrong].map(showCount)];
  });
  const columns = [
    'Function',
    'On each instruction set',
    'Decided by MPFR',
    'In JavaScript',
    'Wrongly rounded',
  ];
  if (rows.length > 0) console.log(`\n${tableMarkdown({ caption: 'Arguments swept.', columns, rows })}`);
}

function main(): void {
  const options = readCommandLine();
  if (options.help) {
    console.log(usage);
    return;
  }
  const missing = missingTool();
  if (missing) throw new Error(`The checks need ${missing}.`);
  const sets = chooseInstructionSets(options.isa);
  const settings = { ...options, librariesOf: librariesFor(sets) };
  console.log(`Checking ${['JavaScript', ...sets].join(', ')}.`);
  if (settings.only !== 'sweep') printSamples(settings);
  if (settings.only !== 'sample') printSweeps(settings);
}

try {
  main();
} catch (error) {
  console.error(`${(error as Error).message}\nFor the options: npm run accuracy -- --help`);
  process.exitCode = 2;
}
