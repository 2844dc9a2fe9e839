/** A program's inputs. */
import { type BlockDraft, NOWHERE } from '../draft.js';
import type { Routine } from '../routine-tree.js';
import type { Context } from '../session.js';
import type { Input, Variable } from '../tree.js';
import type { AreaUse } from './areas.js';
import type { Flows } from './program.js';
import { RangeSet } from './range-set.js';
import type { Flow, Usage } from './usage.js';

/** For an expression, only the names matter. */
type Unit = Pick<BlockDraft, 'entry' | 'isEntryNamed' | 'lookUp'>;

/** Whether the variable's name means this variable in the unit, and not a callee's or a temporary. */
function isSeenBy(unit: Unit, variable: Variable): boolean {
  const found = unit.lookUp(variable.name);
  return found?.kind === 'variable' && found.variable === variable;
}

/** A variable outside shared storage is an input if it may be read first, or if some path leaves it unassigned. */
function inputOf(flow: Flow, { variable, mention, need, definedOffsets }: Usage): Input | undefined {
  if (variable.data !== undefined || variable.isHidden || flow.declared.has(variable)) return undefined;
  if (need !== 'none') return { variable, mention, optional: need === 'optional' };
  for (const offset of definedOffsets?.keys() ?? []) {
    if (!flow.isAlwaysAssigned(variable, { offset, count: 1 })) return { variable, mention, optional: true };
  }
  return undefined;
}

/**
 * A dummy argument is optional if the entry never mentions it, or can define it. With `isBlock`, for a plain
 * FUNCTION that no `entry` names, a block's rule holds instead: what is read before any assignment is required.
 */
function argumentsOf(flow: Flow, { parameters, header, source }: Routine, isBlock: boolean): Input[] {
  return parameters.flatMap((variable) => {
    if (variable.intent === 'out') return [];
    const usage = flow.usages.get(variable);
    if (usage === undefined || variable.isOptional) {
      return { variable, mention: usage?.mention ?? { ...header, source }, optional: true };
    }
    const input = inputOf(flow, usage);
    if (input === undefined) return [];
    return isBlock || usage.definedOffsets === undefined ? input : { ...input, optional: true };
  });
}

/**
 * The inputs in shared storage. Routines may know one place in COMMON by different names, and only one of them
 * becomes the input. We prefer the main unit's name if the place is read with that type, and then a callee's.
 */
function sharedInputs({ session, source }: Context, unit: Unit, flow: Flow, use: AreaUse): Input[] {
  const { addresses } = flow;
  const own = addresses.areas.flatMap(({ members }) => members.filter((member) => isSeenBy(unit, member)));
  const readAsTyped = own.filter((member) => use.read.like(member).overlaps(addresses.whole(member)));
  const mentioned = readAsTyped.filter((member) => use.mentions.has(member));
  const readByAnyone = [...use.mentions.keys()].filter((each) =>
    use.read.like(each).overlaps(addresses.whole(each)),
  );

  const inputs: Input[] = [];
  let wanted = flow.exposed;
  for (const variable of new Set([...mentioned, ...readAsTyped, ...readByAnyone, ...own])) {
    const whole = addresses.whole(variable);
    const { kind, isSaved } = (variable.storage as NonNullable<Variable['storage']>).area;
    if (!wanted.overlaps(whole) || addresses.initialized.overlaps(whole)) continue;
    if (kind === 'local' && (isSaved || !flow.usages.has(variable))) continue;
    wanted = wanted.without(whole);
    const mention = use.mentions.get(variable) ?? { ...NOWHERE, source };
    const optional = use.written.all.overlaps(whole) || (session.startsAtZero && kind !== 'local');
    inputs.push({ variable, mention, optional });
  }
  return inputs;
}

/** Where two inputs share a name, each has its module or COMMON block in front. */
function qualified(inputs: readonly Input[]): readonly Input[] {
  const counts = new Map<string, number>();
  const count = (name: string): number => counts.set(name, (counts.get(name) ?? 0) + 1).get(name) as number;
  for (const { variable } of inputs) count(variable.name);
  return inputs.map((input) => {
    const { name, storage } = input.variable;
    if (counts.get(name) === 1 || storage === undefined || storage.area.kind === 'local') return input;
    const full = `${storage.area.name || 'COMMON'}.${name}`;
    // Two layouts of one COMMON block may use a name for different places.
    const rank = count(full);
    return { ...input, name: rank === 1 ? full : `${full}.${rank}` };
  });
}

const isLocal = ({ storage }: Variable): boolean => storage === undefined || storage.area.kind === 'local';

/** The entry's arguments, then the rest in the order of their first mention, the callees' last. */
export function inputsOf(
  context: Context,
  unit: Unit,
  { main, isPlain }: Flows,
  use: AreaUse,
): readonly Input[] {
  const { entry, isEntryNamed } = unit;
  const shared = new Map<Variable, Input>();
  if (main.exposed !== RangeSet.EMPTY) {
    for (const input of sharedInputs(context, unit, main, use)) shared.set(input.variable, input);
  }
  let others: Input[] = [];
  for (const usage of main.usages.values()) {
    const input = usage.variable.storage ? shared.get(usage.variable) : inputOf(main, usage);
    if (input !== undefined) others.push(input);
    shared.delete(usage.variable);
  }
  others = others.concat([...shared.values()]);
  if (isEntryNamed || (entry && context.session.startsAtZero))
    others = others.filter(({ variable }) => !isLocal(variable));
  if (entry === undefined) return qualified(others);

  // A local that is read before any assignment stays an input, as in a block. One that some path assigns does not,
  // nor does a component, which is read whenever its structure is copied.
  const own = new Set([...entry.parameters, entry.kind === 'subprogram' ? entry.result : undefined]);
  others = others.filter(
    ({ variable, optional }) => !own.has(variable) && !((optional || variable.ranks) && isLocal(variable)),
  );
  return qualified([...argumentsOf(main, entry, isPlain && !isEntryNamed), ...others]);
}
