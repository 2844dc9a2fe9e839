import type { Platform } from './platform.js';

const reason = 'the addon runs only in Node and runtimes like it, and this code was bundled for another';

function refuse(): never {
  throw new TypeError(reason);
}

export const platform: Platform = {
  status: () => ({ available: false, reason }),
  // Such a bundle may yet be run by Node.
  defaultBackend: () => globalThis.process?.env?.FORMULA77_BACKEND || undefined,
  nativeEngine: refuse,
  narrow: refuse,
  prepareOutput: refuse,
};
