/** For the other layers of formula77. Nothing here is a promise to users. */

export { visible } from './diagnostic.js';
export { describeCalls } from './error.js';
export { extension, unsupported } from './errors.js';
export {
  type FileOptions,
  formOfFile,
  type ParsedFile,
  type Problems,
  parseFiles,
  parseText,
} from './files.js';
