import { useEffect, useState } from 'preact/hooks';
import { isSameSheet, type Sheet } from '../sheet.js';
import type { Study } from './study.js';
import StudyWorker from './worker.js?worker&inline';

/** How long a study may go on once its sheet is out of date. */
const PATIENCE_MS = 1000;

/** Studies the newest sheet off the main thread, so that no formula can freeze the page. */
class Studies {
  #worker: Worker | undefined;
  #isBusy = false;
  #waiting: Sheet | undefined;
  #deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly show: (study: Study) => void) {}

  request(sheet: Sheet): void {
    this.#waiting = sheet;
    if (this.#isBusy) this.#deadline ??= setTimeout(() => this.#abandon(), PATIENCE_MS);
    else this.#next();
  }

  #next(): void {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#isBusy = this.#waiting !== undefined;
    if (!this.#isBusy) return;
    this.#worker ??= this.#start();
    this.#worker.postMessage(this.#waiting);
    this.#waiting = undefined;
  }

  #start(): Worker {
    const worker = new StudyWorker();
    worker.onmessage = ({ data }: MessageEvent<Study>) => {
      this.show(data);
      this.#next();
    };
    return worker;
  }

  #abandon(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#next();
  }
}

/** The latest finished study, and whether a newer one is under way. */
export function useStudy(sheet: Sheet): { study?: Study; isBusy: boolean } {
  const [study, setStudy] = useState<Study>();
  const [studies] = useState(() => new Studies(setStudy));
  useEffect(() => studies.request(sheet), [studies, sheet]);
  return { study, isBusy: !study || !isSameSheet(study.sheet, sheet) };
}
