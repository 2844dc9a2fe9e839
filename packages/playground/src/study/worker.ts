import type { Sheet } from '../sheet.js';
import { study, withoutResults } from './study.js';

addEventListener('message', ({ data: sheet }: MessageEvent<Sheet>) => {
  try {
    postMessage(study(sheet));
  } catch (error) {
    postMessage(withoutResults(sheet, `This is a bug in formula77: ${error}`));
  }
});
