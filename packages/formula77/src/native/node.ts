import { NativeEngine, nativeStatus } from '@formula77/native';
import { NativeGraphEngine, narrow, prepareOutput } from '@formula77/native/internal';
import type { Platform } from './platform.js';

export const platform: Platform = {
  status: nativeStatus,
  defaultBackend: () => process.env.FORMULA77_BACKEND || undefined,
  nativeEngine: (code) => ('nodes' in code ? new NativeGraphEngine(code) : new NativeEngine(code)),
  narrow,
  prepareOutput,
};
