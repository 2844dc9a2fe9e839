/** Runs the JavaScript examples. A comment after a statement must begin with the value that it gives or prints. */
import { execFileSync } from 'node:child_process';
import * as library from 'formula77';
import { expect, test } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { blocksIn, pages } from './pages.js';

const CLAIM = /^(?:console\.log\((.*)\)|(.*));\s+\/\/ (.*)$/gm;
const MARK = 'claim: ';

const prelude = `import { format } from 'node:util';
const claim = (claimed, ...values) => console.log('${MARK}' + JSON.stringify([claimed, format(...values)]));\n`;

function run(code, backend) {
  const claiming = (_, printed, value, claimed) => `claim(${JSON.stringify(claimed)}, ${printed ?? value});`;
  const output = execFileSync(process.execPath, ['--input-type=module'], {
    input: prelude + code.replace(CLAIM, claiming),
    cwd: fromRoot('tools'),
    env: { ...process.env, FORMULA77_BACKEND: backend },
    encoding: 'utf8',
  });
  const claims = output.split('\n').filter((line) => line.startsWith(MARK));
  return claims.map((line) => JSON.parse(line.slice(MARK.length)));
}

/** The docs space and quote freely, and leave out the length that Node prints for a typed array. */
const plain = (text) => text.replace(/(?<=Array)\(\d+\)|[\s']/g, '');

for (const backend of ['js', 'native']) {
  test.for(blocksIn('js'))(`$place holds on the ${backend} backend`, ({ place, code }, { skip }) => {
    const needsAddon = backend === 'native' || place.startsWith('native/');
    skip(needsAddon && !library.nativeStatus().available, 'the addon is not built');
    const claims = run(code, backend);
    expect(claims).toHaveLength(code.match(CLAIM)?.length ?? 0);
    for (const [claimed, actual] of claims) {
      const remark = /^$|^[,:][a-z]/i;
      expect(plain(claimed).slice(0, plain(actual).length)).toBe(plain(actual));
      expect(plain(claimed).slice(plain(actual).length)).toMatch(remark);
    }
  });
}

test('the reference names every export', () => {
  const { text } = pages.find(({ path }) => path === 'docs/api.md');
  expect(Object.keys(library).filter((name) => !text.includes(`\`${name}`))).toEqual([]);
});
