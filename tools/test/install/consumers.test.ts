/** A type checker and a bundler, given the bundle or the layers. */
import { createContext, runInContext } from 'node:vm';
import { build } from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { facade } from '../../dist/release/layers.js';
import { bundle, Project, tarballsUpTo } from './project.js';
import { programs, results } from './use.js';

const TYPED_PROGRAM = `
import { compile, type Formula, FormulaError } from 'formula77';

const formula: Formula = compile('X/3', { dialect: 'f77' });
export const names: string[] = formula.inputs.map(({ name }) => name);
export const line = (error: unknown): number | undefined =>
  error instanceof FormulaError ? error.span?.line : undefined;
// @ts-expect-error: there is no such dialect
compile('X/3', { dialect: 'cobol' });
`;

describe.each([
  ['the bundle', [bundle]],
  ['the layers', tarballsUpTo(facade)],
])('%s', (_, tarballs) => {
  const project = new Project();
  beforeAll(() => project.install(tarballs));

  test.each([
    ['typed.mts', 'nodenext'],
    ['typed.cts', 'nodenext'],
    ['typed.ts', 'preserve'],
  ])("types %s under module %s, without Node's types", async (file, module) => {
    project.write(file, TYPED_PROGRAM);
    const flags = [
      '--noEmit',
      '--strict',
      '--target',
      'es2022',
      '--module',
      module,
      '--skipLibCheck',
      'false',
    ];
    expect(await project.run(fromRoot('node_modules/.bin/tsc'), [...flags, file])).toBe('');
  });

  test('bundles for a browser without any Node module, and runs there without eval', async () => {
    project.write('page.js', programs['use.mjs']);
    const { output } = await build({
      root: project.folder,
      configFile: false,
      logLevel: 'silent',
      build: { write: false, modulePreload: false, rolldownOptions: { input: project.path('page.js') } },
    });
    const [{ code, moduleIds, imports }] = output;
    expect(imports).toEqual([]);
    expect(moduleIds.filter((id) => /node:|browser-external|@formula77\/native/.test(id))).toEqual([]);

    const printed = await new Promise((log) => {
      const web = {
        console: { log },
        setTimeout,
        performance,
        MessageChannel,
        TextEncoder,
        TextDecoder,
        AbortSignal,
      };
      runInContext(code, createContext(web, { codeGeneration: { strings: false } }));
    });
    expect(JSON.parse(printed)).toEqual({ backend: 'js', reason: expect.any(String), ...results });
  });
});
