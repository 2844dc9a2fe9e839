/** The caller's own functions, as an engine calls them: on the parts of values. */
import { joinValue, layouts, type Scalar, splitValue, type Value } from '@formula77/operations';
import type { ExternalFunction } from '@formula77/types';
import type { UserFunction } from '../interface.js';
import { fitNumber, fitValue, unfit } from './values.js';

/** What it gives lasts until its next call. */
export type PartsFunction = (args: Scalar[]) => Scalar[];

export class UserFunctions {
  readonly #byName: ReadonlyMap<string, UserFunction>;

  constructor(functions: Readonly<Record<string, UserFunction>> = {}) {
    this.#byName = new Map(Object.entries(functions).map(([name, entry]) => [name.toUpperCase(), entry]));
  }

  functionFor({ name, args: types, returns }: ExternalFunction): PartsFunction {
    const entry = this.#byName.get(name) as UserFunction;
    const { call } = entry;
    const arePlain = types.every((type) => type !== 'logical' && layouts[type].width === 1);

    function join(parts: Scalar[]): Value[] {
      let end = 0;
      return types.map((type) => {
        end += layouts[type].width;
        return joinValue(type, parts, end - layouts[type].width);
      });
    }

    const { kind, width } = layouts[returns];
    const givesNumber = width === 1 && kind !== 'bool' && kind !== 'text';
    const onePart = [0];

    return (parts) => {
      const given: unknown = Reflect.apply(call, entry, arePlain ? parts : join(parts));
      const number = givesNumber ? fitNumber(kind, given) : undefined;
      if (number !== undefined) {
        onePart[0] = number;
        return onePart;
      }
      const result = fitValue(returns, given);
      if (result === undefined) throw unfit({ name: `the result of ${name}`, type: returns }, given);
      return splitValue(result);
    };
  }
}
