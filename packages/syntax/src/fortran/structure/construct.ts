/** A construct whose end has not been read yet. */
import type { Reporter } from '../../reporter.js';
import type { Arm, Case, Expression, Statement } from '../../tree.js';
import type { Branch, Opening } from '../markers.js';
import * as messages from '../messages.js';

const BRANCH_OWNERS = { 'ELSE IF': 'IF', ELSE: 'IF', ELSEWHERE: 'WHERE', CASE: 'SELECT' } as const;

/** The keyword of the construct to which a branch belongs. */
export function ownerOf({ keyword }: Branch): string {
  return BRANCH_OWNERS[keyword];
}

export class OpenConstruct {
  readonly opening: Opening;
  /** The branch that statements now go to. */
  body: Statement[] = [];
  /** Set once a TYPE has had its CONTAINS. */
  hasBindings = false;
  readonly #first = this.body;
  readonly #branches: { readonly branch: Branch; readonly body: Statement[] }[] = [];
  readonly #reporter: Reporter;
  #hasDefault = false;

  constructor(opening: Opening, reporter: Reporter) {
    this.opening = opening;
    this.#reporter = reporter;
  }

  /** The label that ends a labelled DO. */
  get terminal(): number | undefined {
    const { head } = this.opening;
    return head.kind === 'do' ? head.terminal : undefined;
  }

  branch(branch: Branch): void {
    const isDefault = !branch.condition && !branch.values;
    if (this.#hasDefault && (isDefault || branch.keyword !== 'CASE')) {
      this.#reporter.report(messages.afterDefault(branch.keyword), branch);
      return;
    }
    this.#hasDefault ||= isDefault;
    this.body = [];
    this.#branches.push({ branch, body: this.body });
  }

  /** The finished node. */
  close(end: number): Statement {
    const { head, construct, start } = this.opening;
    const whole = { ...(construct && { construct }), start, end };
    const body = this.#first;
    switch (head.kind) {
      case 'if':
      case 'where':
        return { kind: head.kind, ...this.#arms(head.condition), ...whole };
      case 'select':
        this.#allow(body, 'SELECT CASE', ['label']);
        return { ...head, cases: this.#cases(), ...whole };
      case 'type-definition':
        return {
          ...head,
          components: this.#allow(body, 'TYPE', ['type', 'procedure', 'unsupported-declaration', 'invalid']),
          end,
        };
      case 'enumeration':
        return {
          ...head,
          entities: this.#allow(body, 'ENUM', ['enumeration']).flatMap(({ entities }) => entities),
          end,
        };
      case 'unsupported':
      case 'unsupported-declaration':
        return head;
      default:
        return { ...head, body, ...whole };
    }
  }

  #arms(first: Expression): { arms: Arm[]; otherwise: Statement[] } {
    const { start, end } = this.opening;
    const arms: Arm[] = [{ condition: first, body: this.#first, start, end }];
    let otherwise: Statement[] = [];
    for (const { branch, body } of this.#branches) {
      if (branch.condition)
        arms.push({ condition: branch.condition, body, start: branch.start, end: branch.end });
      else otherwise = body;
    }
    return { arms, otherwise };
  }

  #cases(): Case[] {
    return this.#branches.map(({ branch: { values, start, end }, body }) => ({
      ...(values && { values }),
      body,
      start,
      end,
    }));
  }

  /** The statements of these kinds. Any other is an error. */
  #allow<Kind extends Statement['kind']>(
    body: readonly Statement[],
    where: string,
    kinds: readonly Kind[],
  ): (Statement & { kind: Kind })[] {
    const isAllowed = (each: Statement): each is Statement & { kind: Kind } =>
      kinds.includes(each.kind as Kind);
    const stray = body.find((each) => !isAllowed(each) && each.kind !== 'invalid' && each.kind !== 'label');
    if (stray) this.#reporter.report(messages.misplacedIn(where), stray);
    return body.filter(isAllowed);
  }
}
