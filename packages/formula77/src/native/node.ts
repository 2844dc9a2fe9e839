import { NativeEngine, nativeStatus } from '@formula77/native';
import type { Platform } from './platform.js';

export const platform: Platform = {
  status: nativeStatus,
  nativeEngine: (tape) => new NativeEngine(tape),
  defaultBackend: () => process.env.FORMULA77_BACKEND || undefined,
};
