/** Every program that was written against the last release still works: so do its tests, and its docs' examples. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { DROPPED, NOT_PUBLIC } from './dropped.js';
import { hasHistory, RELEASE, unpackRelease } from './unpack.js';

/** Gives each test's file, name, status and messages. A file that fails outside its tests counts as one more. */
function runTestsIn(folder) {
  const report = join(folder, 'report.json');
  const args = ['run', '--maxWorkers=100%', '--reporter=json', `--outputFile=${report}`];
  const excluded = Object.keys(NOT_PUBLIC).map((pattern) => `--exclude=${pattern}`);
  const vitest = fromRoot('node_modules/vitest/vitest.mjs');
  spawnSync(process.execPath, [vitest, ...args, ...excluded], { cwd: folder, stdio: 'ignore' });
  return JSON.parse(readFileSync(report, 'utf8')).testResults.flatMap(
    ({ name, message, assertionResults }) => {
      const whole = message ? [{ fullName: 'the file', status: 'failed', failureMessages: [message] }] : [];
      return [...whole, ...assertionResults].map(({ fullName, status, failureMessages }) => ({
        file: relative(folder, name),
        name: fullName,
        status,
        failureMessages,
      }));
    },
  );
}

const covers = (entry, { file, name }) => file === entry.file && name.trimEnd().endsWith(entry.name);

const dropped = DROPPED.flatMap(({ file, names }) => names.map((name) => ({ file, name })));

const skipped = hasHistory ? '' : ' (skipped: this checkout lacks that commit)';

describe.skipIf(!hasHistory)(`the tests and examples of ${RELEASE}${skipped}`, () => {
  let results = [];
  const withStatus = (wanted) => results.filter(({ status }) => status === wanted);

  beforeAll(() => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'formula77-released-')));
    try {
      unpackRelease(folder);
      results = runTestsIn(folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  test("pass against today's packages", async ({ annotate }) => {
    await annotate(
      ['passed', 'failed', 'skipped'].map((status) => `${withStatus(status).length} ${status}`).join(', '),
    );
    expect(withStatus('failed').filter((failure) => !dropped.some((each) => covers(each, failure)))).toEqual(
      [],
    );
    expect(withStatus('passed').length).toBeGreaterThan(1000);
  });

  test('are dropped only while they fail', () => {
    const unfailed = dropped.filter(
      (each) => !results.some((result) => covers(each, result) && result.status !== 'passed'),
    );
    expect(unfailed).toEqual([]);
  });
});
