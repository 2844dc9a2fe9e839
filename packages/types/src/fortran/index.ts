/** Checks Fortran. The `declarations` and the source outside its FUNCTIONs are one program unit. */
import type * as syntax from '@formula77/syntax';
import { type BlockDraft, type Declarations, type Language, NOWHERE, type Text } from '../draft.js';
import * as messages from '../messages/index.js';
import { constant, variableAt } from '../nodes.js';
import type { Session } from '../session.js';
import type { Expression, Statement } from '../tree.js';
import { checkExpression } from './expressions.js';
import { Library } from './library.js';
import type { FunctionUnit, Scope } from './scope.js';
import { checkSpecifications } from './specifications.js';
import { checkStatements } from './statements.js';

/** Checks the unit outside the FUNCTIONs, and gives the statements that the block runs there. */
function checkMain(library: Library, declarations: Declarations, block?: Text<syntax.Block>): Statement[] {
  const { main } = library;
  const texts = [declarations, block].filter((text) => text !== undefined);
  for (const { tree, source } of texts) {
    for (const unit of tree.functions) library.add(unit, source);
  }
  for (const text of texts) {
    main.source = text.source;
    const hasExecutable = checkSpecifications(main, text.tree.body);
    library.runsFunction = text === block && !hasExecutable && text.tree.functions.length > 0;
  }
  main.isSpecifying = false;
  let body: Statement[] = [];
  for (const text of texts) {
    main.source = text.source;
    body = checkStatements(main, text.tree.body);
    if (text === declarations) {
      for (const each of body) main.report(each, messages.executableInDeclarations());
    }
  }
  return body;
}

function lookUpIn(scope: Scope): BlockDraft['lookUp'] {
  return (name) => {
    const entity = scope.entities.get(name === scope.unit?.name ? (scope.resultName as string) : name);
    if (entity?.kind === 'variable') return variableAt(NOWHERE, entity.variable);
    return entity?.kind === 'constant' ? constant(NOWHERE, entity.type, entity.value) : undefined;
  };
}

export function fortran(session: Session): Language {
  function expression({ tree, source }: Text<syntax.Expression>, declarations: Declarations): Expression {
    const library = new Library(session, source);
    checkMain(library, declarations);
    library.main.source = source;
    const value = checkExpression(library.main, tree);
    library.checkBodies();
    return value;
  }

  function block(
    text: Text<syntax.Block>,
    declarations: Declarations,
    wanted: readonly string[],
  ): BlockDraft {
    const library = new Library(session, text.source);
    const body = checkMain(library, declarations, text);
    const names = library.runsFunction ? text.tree.functions.map(({ name }) => name.name) : [];
    const defined = new Set(names);
    const chosen = wanted.find((name) => defined.has(name)) ?? names.at(0);
    const instance =
      chosen === undefined ? undefined : library.entry(library.unitNamed(chosen) as FunctionUnit);
    library.checkBodies();
    if (instance === undefined) return { body, lookUp: lookUpIn(library.main) };
    return { body: instance.subprogram.body, entry: instance.subprogram, lookUp: lookUpIn(instance.scope) };
  }

  return { expression, block };
}
