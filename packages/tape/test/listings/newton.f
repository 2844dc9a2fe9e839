C     A loop's body and both its exits are one node.
      FUNCTION ROOT(A)
      ROOT = A
      DO 10 I = 1, 99
         OLD = ROOT
         ROOT = (ROOT + A/ROOT)/2
         IF (ROOT .EQ. OLD) RETURN
   10 CONTINUE
      STOP
      END
