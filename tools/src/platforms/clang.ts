/** `npm run clang`: builds the addon with the compiler of macOS and Windows, allowing no warning, and tries it. */
import { buildAddon, holdToOurBits } from './addon.js';
import { requirePrograms } from './programs.js';

requirePrograms(['clang++'], 'On Debian, install clang.');
holdToOurBits(buildAddon('clang', { CXX: 'clang++', CXXFLAGS: '-Werror' }));
