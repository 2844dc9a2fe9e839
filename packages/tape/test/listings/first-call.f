C     The search is run while compiling, and the last loop is unrolled.
      FUNCTION F(X)
      LOGICAL FIRST
      SAVE FIRST, EPS
      DATA FIRST /.TRUE./
      IF (FIRST) THEN
         EPS = 1.
   10    EPS = EPS/2
         IF (1. + EPS/2 .GT. 1.) GO TO 10
         FIRST = .FALSE.
      END IF
      F = X
      DO 20 I = 1, 2
   20 F = MAX(F, I*EPS)
      END
