/**
 * Copies a program with probes in it. The copy is lowered and run like any program, so a trace has the very values
 * and faults of an evaluation.
 */
import type { Range } from '@formula77/syntax';
import {
  type Assignment,
  type Expression,
  type If,
  isReference,
  type Program,
  type Statement,
} from '@formula77/types';
import type { CountedLoop, Label, LabelMark, OpenLoop } from '@formula77/types/internal';
import type { Event, Site, Unit } from './events.js';
import { Probes } from './probes.js';
import { groupsOf, isNamedInText, loopLabels, targetsOf, testRange } from './sites.js';

type Construct = LabelMark | If | CountedLoop | OpenLoop;

const KINDS: Partial<Record<Statement['kind'], Site['kind']>> = {
  'computed-jump': 'test',
  'arithmetic-if': 'test',
  'subroutine-call': 'call',
  jump: 'jump',
  return: 'return',
};

function kindOf(statement: Statement): Site['kind'] {
  if (statement.kind === 'raise') return statement.code === 'output' ? 'output' : 'stop';
  return KINDS[statement.kind] ?? 'assignment';
}

/** Copies the statements of the main program, or of one routine. */
class UnitCopier {
  readonly #unit: Unit;
  readonly #loopLabels: ReadonlySet<Label>;
  readonly #loopsAtLabels = new Map<Label, Site>();
  #siteCount = 0;

  constructor(
    private readonly probes: Probes,
    { name, source }: Unit,
    private readonly body: readonly Statement[],
  ) {
    this.#unit = { name, source };
    this.#loopLabels = loopLabels(body);
  }

  copy(): Statement[] {
    return this.#statements(this.body);
  }

  #newSite(kind: Site['kind'], range: Range, label?: string): Site {
    return { kind, unit: this.#unit, range, number: this.#siteCount++, label };
  }

  #begin(site: Site): Statement {
    return this.probes.statement({ kind: 'begin', site }, site.range);
  }

  #statements(body: readonly Statement[]): Statement[] {
    return groupsOf(body, this.#unit.source).flatMap(({ statements, widest, isConstruct }) => {
      if (isConstruct) return this.#construct(widest as Construct);
      if (statements.every(({ kind }) => kind === 'declare')) return statements;
      const site = this.#newSite(kindOf(widest), widest);
      return [this.#begin(site), ...this.#parts(statements, site)];
    });
  }

  /** Copies statements that the text shows as one. */
  #parts(statements: readonly Statement[], site: Site): Statement[] {
    return statements.flatMap((statement) => this.#part(statement, site));
  }

  #construct(statement: Construct): Statement[] {
    if (statement.kind === 'label') return this.#label(statement);
    return statement.kind === 'if' ? [this.#if(statement)] : this.#loop(statement);
  }

  #label(mark: LabelMark): Statement[] {
    if (!this.#loopLabels.has(mark.label)) return [mark];
    const site = this.#newSite('loop', mark, mark.label.name);
    this.#loopsAtLabels.set(mark.label, site);
    return [mark, this.probes.statement({ kind: 'turn', site }, mark)];
  }

  #if(statement: If): If {
    const arms = statement.arms.map(({ condition, body }) => ({
      condition: this.#test(condition, statement),
      body: this.#statements(body),
    }));
    return { ...statement, arms, otherwise: this.#statements(statement.otherwise) };
  }

  #test(condition: Expression, statement: Range): Expression {
    const site = this.#newSite('test', testRange(condition, statement, this.#unit.source));
    const { start, end, type } = condition;
    return {
      kind: 'compound',
      start,
      end,
      type,
      body: [this.#begin(site)],
      value: this.#decision(condition, site),
    };
  }

  #decision(node: Expression, site: Site): Expression {
    const copy = this.#expression(node, site);
    return site.kind === 'test' ? this.probes.call({ kind: 'decision', site, node }, copy) : copy;
  }

  #loop(loop: CountedLoop | OpenLoop): Statement[] {
    const site = this.#newSite('loop', loop);
    const variable = loop.kind === 'do' ? loop.variable : undefined;
    const head =
      loop.kind === 'do'
        ? this.#countedHead(loop, site)
        : { ...loop, condition: loop.condition && this.#test(loop.condition, loop.condition) };
    const turn = this.probes.statement({ kind: 'turn', site, variable: variable?.variable }, loop, variable);
    const body = [turn, ...this.#statements(loop.body)];
    site.last = this.#siteCount - 1;
    return [this.#begin(site), { ...head, body }];
  }

  #countedHead(loop: CountedLoop, site: Site): CountedLoop {
    const [from, to, step] = [loop.from, loop.to, loop.step].map((node) => this.#expression(node, site));
    return { ...loop, from, to, step };
  }

  #part(statement: Statement, site: Site): Statement[] {
    const value = (node: Expression): Expression => this.#expression(node, site);
    const inner = (body: readonly Statement[]): Statement[] => this.#parts(body, site);
    for (const target of targetsOf(statement)) {
      const loop = this.#loopsAtLabels.get(target);
      if (loop !== undefined) loop.last = site.number;
    }
    switch (statement.kind) {
      case 'assignment':
        return this.#assignment(statement, site);
      case 'if': {
        const arms = statement.arms.map((arm) => ({
          condition: value(arm.condition),
          body: inner(arm.body),
        }));
        return [{ ...statement, arms, otherwise: inner(statement.otherwise) }];
      }
      case 'do':
        return [{ ...this.#countedHead(statement, site), body: inner(statement.body) }];
      case 'while':
        return [
          {
            ...statement,
            condition: statement.condition && value(statement.condition),
            body: inner(statement.body),
          },
        ];
      case 'computed-jump':
        return [{ ...statement, selector: this.#decision(statement.selector, site) }];
      case 'arithmetic-if':
        return [{ ...statement, value: this.#decision(statement.value, site) }];
      case 'return':
        return [{ ...statement, alternate: statement.alternate && value(statement.alternate) }];
      case 'subroutine-call': {
        const args = statement.args.map((node) => this.#expression(node, site, isReference(node)));
        return [{ ...statement, callee: this.probes.routine(statement.callee), args }];
      }
      default:
        return [statement];
    }
  }

  #assignment(assignment: Assignment, site: Site): Statement[] {
    const target = this.#expression(assignment.target, site, true) as Assignment['target'];
    // What is copied whole may be undefined, and to read it would be a fault.
    const isUnread = assignment.isCopy === true && isReference(assignment.value);
    const copy = { ...assignment, target, value: this.#expression(assignment.value, site, isUnread) };
    if (isUnread || !isNamedInText(assignment.target, this.#unit.source)) return [copy];
    return [copy, this.probes.statement({ kind: 'assigned', site, assignment }, assignment)];
  }

  #expression(root: Expression, site: Site, isRootPlace = false): Expression {
    const copyBody = (body: readonly Statement[]): Statement[] => this.#parts(body, site);
    return this.probes.expression(root, this.#unit.source, site, { isRootPlace, copyBody });
  }
}

interface Instrumented {
  readonly program: Program;
  /** By the numbers that the probes are given. */
  readonly events: readonly Event[];
}

export function instrument(program: Program): Instrumented {
  const probes = new Probes();
  const entry = program.entry && probes.routine(program.entry);
  const unit = { name: undefined, source: program.source };
  const body = entry?.body ?? new UnitCopier(probes, unit, program.body).copy();
  probes.fillRoutines((routine) => new UnitCopier(probes, routine, routine.body).copy());
  return { program: { ...program, entry, body }, events: probes.events };
}
