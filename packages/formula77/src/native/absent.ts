import type { Platform } from './platform.js';

const reason = 'the addon runs only in Node and runtimes like it, and this code was bundled for another';

export const platform: Platform = {
  status: () => ({ available: false, reason }),
  nativeEngine() {
    throw new TypeError(reason);
  },
  defaultBackend: () => undefined,
};
