import { FormulaError } from 'formula77';
import { moduleOf } from '../module/build.js';
import { study } from '../study/study.js';
import { runOverTable } from '../table/run.js';
import type { Question } from './tasks.js';

function report(share: number, partial?: unknown): void {
  postMessage({ share, partial });
}

function answer({ task, request }: Question): unknown {
  if (task === 'study') return study(request, report);
  return task === 'table' ? runOverTable(request, report) : moduleOf(request);
}

addEventListener('message', async ({ data }: MessageEvent<Question>) => {
  try {
    postMessage({ result: await answer(data) });
  } catch (error) {
    const isOurs = !(error instanceof FormulaError || error instanceof DOMException);
    postMessage({ result: isOurs ? `This is a bug in formula77: ${error}` : error.message });
  }
});
