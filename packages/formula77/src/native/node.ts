import { NativeEngine, nativeStatus } from '@formula77/native';
import { narrow, prepareOutput } from '@formula77/native/internal';
import type { Tape } from '@formula77/tape';
import type { Platform } from './platform.js';

export const platform: Platform = {
  status: nativeStatus,
  defaultBackend: () => process.env.FORMULA77_BACKEND || undefined,
  nativeEngine: (code) => new NativeEngine(code as Tape),
  narrow,
  prepareOutput,
};
