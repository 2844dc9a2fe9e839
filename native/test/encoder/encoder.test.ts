import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compiler, fromPackage, isInstalled, output, scratchFolder } from '../support/programs.js';

const canRun =
  process.platform === 'linux' && process.arch === 'x64' && [compiler, 'objdump'].every(isInstalled);

/** objdump shows what the encoding needs but the meaning lacks: a zero displacement, an absent index. */
function disassemble(file) {
  const listing = output('objdump', [
    '-D',
    '-b',
    'binary',
    '-m',
    'i386:x86-64',
    '-M',
    'intel',
    '--no-show-raw-insn',
    file,
  ]);
  return [...listing.matchAll(/^ *\w+:\t(?:\{evex\} )?(.*)$/gm)].map(([, text]) =>
    text.trim().replace(/ +/g, ' ').replace('+0x0]', ']').replace('+riz*1', ''),
  );
}

test.skipIf(!canRun)('the encoder agrees with objdump on every form that it can emit', () => {
  const folder = scratchFolder();
  const [program, binary] = [join(folder, 'samples'), join(folder, 'samples.bin')];
  const sources = ['test/encoder/samples.cpp', 'src/generator/assembler.cpp'].map(fromPackage);
  output(compiler, ['-std=gnu++20', `-I${fromPackage('src')}`, ...sources, '-o', program]);
  const samples = output(program, [])
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  writeFileSync(binary, Buffer.from(samples.map(([bytes]) => bytes).join(''), 'hex'));

  const meant = samples.flatMap(([, ...texts]) => texts);
  const seen = disassemble(binary);
  const differences = meant.flatMap((text, at) =>
    text === seen[at] ? [] : [{ meant: text, seen: seen[at] }],
  );
  expect(differences.slice(0, 20)).toEqual([]);
  expect(seen.length).toBe(meant.length);
  expect(meant.length).toBeGreaterThan(10_000);
});
