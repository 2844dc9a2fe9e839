/** The type and the procedures that every random module has, and random statements that use the type. */
import type { Lines, Scope } from './scope.js';
import { leaf, record, within } from './values.js';

export const RECORD_TYPE: Lines = ['TYPE REC', 'INTEGER N', 'REAL V(3)', 'END TYPE'];

/** None of them makes a value larger than those that it is given. */
export const PROCEDURES: Lines = `
  PURE FUNCTION SMOOTH(V) RESULT(R)
    REAL, INTENT(IN) :: V(:)
    REAL R(SIZE(V)), W(0:SIZE(V))
    W = (/V(SIZE(V)), V/)
    R = (W(1:) + W(:SIZE(V)-1))/2
  END FUNCTION
  ELEMENTAL REAL FUNCTION DAMP(A, B)
    REAL, INTENT(IN) :: A
    REAL, INTENT(IN), OPTIONAL :: B
    DAMP = A
    DO WHILE (ABS(DAMP) > 3)
      DAMP = DAMP/2
    END DO
    IF (PRESENT(B)) DAMP = MIN(DAMP, B)
  END FUNCTION
  PURE TYPE(REC) FUNCTION MIX(A, B)
    TYPE(REC), INTENT(IN) :: A, B
    MIX = REC(B%N, MAX(A%V, B%V(3:1:-1)))
  END FUNCTION
  ELEMENTAL SUBROUTINE TURN(A)
    TYPE(REC), INTENT(INOUT) :: A
    A%V = A%V((/2, 3, 1/))
    IF (A%V(1) > 0) A%N = -A%N
  END SUBROUTINE`
  .trim()
  .split(/\n */);

export function recordStatement(scope: Scope): string {
  const { random } = scope;
  const index = (): string => within(scope, 1, 3);
  const one = (): string => random.pick(['P', 'Q', `PA(${index()})`]);
  const choices = [
    () => `${one()} = ${one()}`,
    () => `${one()} = REC(${leaf(scope, 'integer')},${one()}%V(3:1:-1))`,
    () => `${one()} = MIX(${one()},${one()})`,
    () => `CALL TURN(${random.pick([one(), 'PA', 'PA(3:1:-2)'])})`,
    () => random.pick(['PA(1:2) = PA(2:3)', 'PA(2:3) = PA(1:2)', 'PA = PA(3:1:-1)', `PA = ${one()}`]),
    () => `PA%V(${index()}) = ${one()}%V`,
    () => `WHERE (PA%N > ${leaf(scope, 'integer')}) PA%V(${index()}) = PA(3:1:-1)%V(${index()})`,
    () => record('integer', 'SUM(PA%N)'),
  ];
  return random.pick(choices)();
}
