C     Cheap branches become selects, however they are written.
      FUNCTION CLAMP(X)
      CLAMP = X
      IF (X) 10, 20, 20
   10 CLAMP = 0.
   20 IF (X .GT. 1.) CLAMP = 1.
      END
