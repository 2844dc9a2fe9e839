C     A costly branch is a node of its own. STOP abandons a row.
      FUNCTION F(X)
      IF (X .LT. 0.) STOP 'NEGATIVE'
      F = 1.
      IF (X .GT. 2.) F = SIN(COS(X))
      END
