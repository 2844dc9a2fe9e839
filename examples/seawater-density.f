C     The density of seawater by the UNESCO equation of state of 1980.
C
C     S    practical salinity, 0 to 42
C     T    temperature, -2 to 40 degrees Celsius, on the 1968 scale
C     P    pressure beyond one atmosphere, 0 to 1000 bars
C     RHO  density, kilograms per cubic metre
C
      DOUBLE PRECISION FUNCTION RHO(S, T, P)
      DOUBLE PRECISION S, T, P, RHO0, BULK
      RHO = RHO0(S, T)/(1 - P/BULK(S, T, P))
      END
C
C     The density at one atmosphere.
      DOUBLE PRECISION FUNCTION RHO0(S, T)
      DOUBLE PRECISION S, T, WATER
      WATER = 999.842594D0 + T*(6.793952D-2 + T*(-9.095290D-3
     1      + T*(1.001685D-4 + T*(-1.120083D-6 + T*6.536332D-9))))
      RHO0 = WATER
     1     + S*(8.24493D-1 + T*(-4.0899D-3 + T*(7.6438D-5
     2          + T*(-8.2467D-7 + T*5.3875D-9))))
     3     + S*SQRT(S)*(-5.72466D-3 + T*(1.0227D-4 - T*1.6546D-6))
     4     + 4.8314D-4*S**2
      END
C
C     The secant bulk modulus, in bars: a quadratic in the pressure.
      DOUBLE PRECISION FUNCTION BULK(S, T, P)
      DOUBLE PRECISION S, T, P, S15, C0, C1, C2
      S15 = S*SQRT(S)
      C0 = 19652.21D0 + T*(148.4206D0 + T*(-2.327105D0
     1     + T*(1.360477D-2 - T*5.155288D-5)))
     2   + S*(54.6746D0 + T*(-0.603459D0 + T*(1.09987D-2
     3        - T*6.1670D-5)))
     4   + S15*(7.944D-2 + T*(1.6483D-2 - T*5.3009D-4))
      C1 = 3.239908D0 + T*(1.43713D-3 + T*(1.16092D-4 - T*5.77905D-7))
     1   + S*(2.2838D-3 + T*(-1.0981D-5 - T*1.6078D-6))
     2   + S15*1.91075D-4
      C2 = 8.50935D-5 + T*(-6.12293D-6 + T*5.2787D-8)
     1   + S*(-9.9348D-7 + T*(2.0816D-8 + T*9.1697D-10))
      BULK = C0 + P*(C1 + P*C2)
      END
