C     K is a row's own, with flags for what is undefined. L is a table.
      FUNCTION KPICK(I, J)
      INTEGER K(9), L(3)
      DATA L /7, 8, 9/
      DO 10 M = 1, I
   10 K(M) = L(J)
      KPICK = K(J)
      END
