/** Acts on each line that is typed at the prompt. */

import type { Value } from '@formula77/operations';
import { check, checkBlock, type Diagnostic, type Dialect, explain, type InputDescription } from 'formula77';
import { CommandError, wrongCall } from '../errors.js';
import { alternativeLines, printLines, showExplanation } from '../explanation.js';
import { type CompiledFormula, compileFormula } from '../formula.js';
import { readConstants } from '../inputs.js';
import { type FormulaSource, reportAll } from '../source.js';
import type { Terminal } from '../terminal.js';
import { showValue } from '../values.js';
import { classify, endsFunction, functionName, type Line, ranks } from './lines.js';
import { type Declaration, Workspace } from './workspace.js';

export interface Settings {
  readonly dialect: Dialect;
  readonly precision?: 'single' | 'double';
  readonly faults: 'throw' | 'continue';
}

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

export class Session {
  settings: Settings = { dialect: 'f77', faults: 'throw' };
  /** The lines so far of a FUNCTION that is being typed. */
  unfinished: string[] = [];
  #workspaces = { fortran: new Workspace(), basic: new Workspace() };
  #lastExpression: string | undefined;
  /** A new one for each line, or RND would give the same number for ever. */
  #seed = 0;

  constructor(private readonly terminal: Terminal) {}

  get #isBasic(): boolean {
    return this.settings.dialect === 'basic';
  }

  get #workspace(): Workspace {
    return this.#workspaces[this.#isBasic ? 'basic' : 'fortran'];
  }

  enter(text: string): void {
    const line = this.unfinished.length > 0 ? undefined : classify(text, this.#isBasic);
    this.#seed++;
    if (line === undefined || line.kind === 'function') this.#continueFunction(text);
    else if (line.kind === 'declaration') this.#declare({ text, rank: line.rank, defines: line.defines });
    else if (line.kind === 'assignment') this.#assign(line);
    else this.#evaluate(text);
  }

  /** Keeps the old settings if the declarations do not suit the new ones. */
  change(changes: Partial<Settings>): void {
    const before = this.settings;
    this.settings = { ...before, ...changes };
    if (this.#reportErrors(this.#source('0'))) {
      this.settings = before;
      throw wrongCall(
        'the declarations do not allow that, so nothing was changed',
        'forget them with :reset',
      );
    }
  }

  reset(): void {
    this.#workspaces = { fortran: new Workspace(), basic: new Workspace() };
  }

  list(): void {
    const { declarations, values } = this.#workspace;
    const lines = [
      ...declarations.flatMap(({ text }) => text.split('\n')),
      ...[...values.keys()].map((name) => this.#showVariable(name)),
    ];
    printLines(lines.length > 0 ? lines : ['Nothing is declared or assigned yet.'], this.terminal);
  }

  explain(given: string, alternatives: boolean): void {
    const text = given || this.#lastExpression;
    if (text === undefined) throw wrongCall('there is no expression yet', 'put one after the command');
    this.#lastExpression = text;
    const source = this.#source(text);
    const options = { ...source.options, faults: this.settings.faults, seed: this.#seed, alternatives };
    const explanation = explain(text, this.#workspace.inputs, options);
    if (alternatives)
      printLines(
        [`As written: ${explanation.display ?? 'no value'}`, ...alternativeLines(explanation)],
        this.terminal,
      );
    else showExplanation(explanation, source, this.terminal);
  }

  #source(text: string, isBlock = false, declared = this.#workspace.declarations): FormulaSource {
    const { dialect, precision } = this.settings;
    const declarations = declared.map((declaration) => declaration.text).join('\n');
    return { text, isBlock, options: { dialect, precision, declarations, form: 'free' } };
  }

  #reportErrors(source: FormulaSource): boolean {
    const errors = check(source.text, source.options).diagnostics.filter(isError);
    reportAll(errors, source, this.terminal);
    return errors.length > 0;
  }

  /** How a name would be given as an input. A whole array is no expression, but is listed in spite of that. */
  #describe(name: string, reference = name): InputDescription | undefined {
    return check(reference, this.#source(reference).options).inputs.find((input) => input.name === name);
  }

  #continueFunction(text: string): void {
    this.unfinished.push(text);
    if (!endsFunction(text)) return;
    const lines = this.unfinished.splice(0);
    this.#declare({ text: lines.join('\n'), rank: ranks.subprogram, defines: functionName(lines[0]) });
  }

  #declare(declaration: Declaration): void {
    const workspace = this.#workspace;
    const declarations = workspace.with(declaration);
    if (this.#reportErrors(this.#source('0', false, declarations))) return;
    const shapeOf = (name: string): string => JSON.stringify(this.#describe(name));
    const before = [...workspace.values.keys()].map((name) => [name, shapeOf(name)]);
    workspace.declarations = declarations;
    for (const [name] of before.filter(([name, shape]) => shapeOf(name) !== shape)) {
      workspace.values.delete(name);
      this.terminal.note('redeclared', `${name} is declared anew, and has no value now`);
    }
  }

  /** Reports the errors and warnings, and gives the formula with its results unless there is an error. */
  #run(source: FormulaSource): [CompiledFormula, Value[]] | undefined {
    const { diagnostics, inputs } = (source.isBlock ? checkBlock : check)(source.text, source.options);
    // The fault itself is about to be reported.
    reportAll(
      diagnostics.filter(({ code }) => code !== 'constant-fault'),
      source,
      this.terminal,
    );
    if (diagnostics.some(isError)) return undefined;
    const { values } = this.#workspace;
    const absent = inputs.find(({ name, optional }) => !optional && !values.has(name));
    if (absent !== undefined) {
      const target =
        absent.name + (absent.dimensions ? `(${absent.dimensions.map(({ lower }) => lower)})` : '');
      throw new CommandError({
        code: 'undefined',
        message: `${absent.name} has no value`,
        help: `assign one first: ${target} = ...`,
      });
    }
    const formula = compileFormula(source, { faults: this.settings.faults, seed: this.#seed });
    const results = formula.evaluate(new Map(Object.entries(this.#workspace.inputs)));
    formula.faults.report(source, this.terminal);
    return [formula, results];
  }

  #evaluate(text: string): void {
    this.#lastExpression = text;
    const [formula, results] = this.#run(this.#source(text)) ?? [];
    if (formula && results)
      printLines([showValue(results[0], formula.outputs[0].type, formula.style)], this.terminal);
  }

  #assign({ name, target, value }: Extract<Line, { kind: 'assignment' }>): void {
    const text = `${target} = ${value}`;
    const isWhole = target.length === name.length;
    const variable = this.#describe(name, target);
    if (variable === undefined && !isWhole && !this.#isBasic) {
      this.#declare({ text, rank: ranks.statementFunction, defines: name });
      return;
    }
    if (variable?.dimensions && isWhole) {
      this.#assignArray(variable, text);
      return;
    }
    const [formula, results] = this.#run(this.#source(this.#isBasic ? `LET ${text}` : text, true)) ?? [];
    if (formula === undefined || results === undefined) return;
    if (variable === undefined)
      throw wrongCall(`${name} has its value from a declaration`, 'use another name, or :reset');
    for (const [index, output] of formula.outputs.entries()) {
      if (output.name.split('(')[0] !== name) continue;
      this.#workspace.store(variable, output.name, results[index]);
      printLines(
        [`${output.name} = ${showValue(results[index], output.type, formula.style)}`],
        this.terminal,
      );
    }
  }

  #assignArray(array: InputDescription, text: string): void {
    const { name, dimensions = [] } = array;
    const source = this.#source(`${name}(${dimensions.map(({ lower }) => lower)})`);
    const constants = readConstants([text], [array], source, this.terminal);
    // This checks the number of elements.
    compileFormula(source, {}).evaluate(constants);
    this.#workspace.values.set(name, constants.get(name) as Value[]);
    printLines([this.#showVariable(name)], this.terminal);
  }

  #showVariable(name: string): string {
    const type = this.#describe(name)?.type ?? 'double';
    const shown = [this.#workspace.values.get(name) as Value | Value[]]
      .flat()
      .map((value) => showValue(value, type, this.#isBasic ? 'basic' : 'fortran'));
    return `${name} = ${shown.join(', ')}`;
  }
}
