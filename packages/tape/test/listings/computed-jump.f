C     Many labels are picked by number.
      FUNCTION F(K, X)
      GO TO (10, 20, 30, 30), K
   10 F = SIN(X)
      RETURN
   20 F = COS(X)
      RETURN
   30 F = X
      END
