/** For the other layers of formula77. Nothing here is a promise to users. */

export { type Diagnostic, visible } from './diagnostic.js';
export { describeCalls } from './error.js';
export { extension, unsupported } from './errors.js';
export {
  type FileOptions,
  formOfFile,
  type ParsedFile,
  parseFiles,
  parseText,
} from './files.js';
export type { Range, Source } from './source.js';
export type * from './tree.js';
