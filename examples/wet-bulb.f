C     The wet-bulb temperature of air, by Newton's method on the
C     psychrometer equation, and the water that would saturate the air
C     as it cools to that.
C
C     T      air temperature, degrees Celsius
C     RH     relative humidity, percent
C     P      pressure, hectopascals
C     TW     wet-bulb temperature, degrees Celsius
C     WATER  water taken up, grams for each kilogram of dry air
      SUBROUTINE WETBLB(T, RH, P, TW, WATER)
      CALL VAPOUR(T, ES, SLOPE)
      E = ES*RH/100.
      A = 6.6E-4*P
      TW = T
      DO 10 I = 1, 20
         CALL VAPOUR(TW, ES, SLOPE)
         STEP = (ES - A*(T - TW) - E)/(SLOPE + A)
         TW = TW - STEP
         IF (ABS(STEP) .LT. 1.E-3) GO TO 20
   10 CONTINUE
      STOP 'WETBLB: NO CONVERGENCE'
   20 WATER = 622.*(ES/(P - ES) - E/(P - E))
      END
C
C     The saturation pressure over water, in hectopascals, by the
C     Magnus formula, and its derivative.
      SUBROUTINE VAPOUR(T, ES, SLOPE)
      ES = 6.112*EXP(17.62*T/(243.12 + T))
      SLOPE = ES*17.62*243.12/(243.12 + T)**2
      END
