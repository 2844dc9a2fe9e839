import { readFileSync } from 'node:fs';
import { buildModule } from '@formula77/builder';

export const readFromRoot = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');

/** The exports of a module's text. */
export function load(code) {
  return import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}

export const buildAndLoad = (source, options) => load(buildModule(source, options).code);

/** The lines of a Fortran file in free form. */
export const freeForm = (...lines) => [{ name: 'test.f90', text: lines.join('\n') }];
