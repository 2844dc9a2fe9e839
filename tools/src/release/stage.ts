/** Stages bundle/, where the root's `exports` and `bin` point, for an install from a git URL. */
import { fromRoot } from '../paths.js';
import { stageBundle } from './bundle.js';

stageBundle(fromRoot('bundle'));
