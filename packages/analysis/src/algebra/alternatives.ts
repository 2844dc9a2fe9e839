import { FormulaError } from '@formula77/syntax';
import type { CheckOptions } from '@formula77/types';
import { type Formula, formulaOf } from '../formula.js';
import { fold, isWrittenOperator } from '../walk.js';
import { continuesRun, Rewriter } from './rewrites.js';
import { isAllowed } from './verdict.js';

const MOST_FORMS = 20;
const MOST_TRIES = 100;
/** Each try reads the whole text again, so a long one gets fewer. */
const MOST_CHARACTERS = 200_000;

/**
 * Up to 20 other forms in which a conforming processor may evaluate an expression. `checkAlternative` allows each of
 * them. Throws a FormulaError for an error in the source.
 */
export function alternatives(source: string, options: CheckOptions = {}): string[] {
  return alternativesOf(formulaOf(source, options), options).map((form) => form.source.text);
}

export function alternativesOf(formula: Formula, options: CheckOptions): Formula[] {
  const { text } = formula.source;
  const squeezed = (form: string): string => form.replace(/\s/g, '');
  const seen = new Set([squeezed(text)]);
  const forms: Formula[] = [];
  let tries = Math.min(
    MOST_TRIES,
    Math.ceil(MOST_CHARACTERS / (text.length + (options.declarations?.length ?? 0))),
  );
  for (const candidate of candidates(formula)) {
    if (seen.has(squeezed(candidate))) continue;
    seen.add(squeezed(candidate));
    const form = formulaIfSound(candidate, options);
    if (form !== undefined && isAllowed(formula, form)) forms.push(form);
    if (forms.length === MOST_FORMS || --tries === 0) break;
  }
  return forms;
}

/** A new order may bring DOUBLE PRECISION and COMPLEX together, or nest too deep. */
function formulaIfSound(text: string, options: CheckOptions): Formula | undefined {
  try {
    return formulaOf(text, options);
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}

/** The text with one operation rewritten. Each operation gives one rewrite before any gives a second, the outermost first. */
function* candidates(formula: Formula): Generator<string> {
  const { text } = formula.source;
  const { root } = formula;
  const rewriter = new Rewriter(formula);
  let sites: { start: number; end: number; rewrites: Iterator<string> }[] = [];
  fold<void>(root, (node, _, parent) => {
    if (!isWrittenOperator(node) || continuesRun(node, parent)) return;
    sites.push({ start: node.start, end: node.end, rewrites: rewriter.rewrite(node, parent) });
  });
  sites = sites.reverse().slice(0, MOST_TRIES);
  while (sites.length > 0) {
    const unfinished: typeof sites = [];
    for (const site of sites) {
      const { done, value } = site.rewrites.next();
      if (done) continue;
      unfinished.push(site);
      yield text.slice(root.start, site.start) + value + text.slice(site.end, root.end);
    }
    sites = unfinished;
  }
}
