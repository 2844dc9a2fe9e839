! Rate constants of seven reactions in air, in molecules, centimetres and seconds.
!
! TEMP   temperature, kelvins
! PRESS  pressure, pascals

IMPLICIT DOUBLE PRECISION (A-Z)
PARAMETER (BOLTZMANN = 1.380649D-23)

ARRHENIUS(A, BARRIER) = A*EXP(-BARRIER/TEMP)
POWER_LAW(A, N) = A*(TEMP/300)**N

! Troe's fall-off between the limits at low and at high pressure, with a broadening factor of 0.6.
FALL_OFF(LOW, HIGH) = LOW/(1 + LOW/HIGH)*0.6D0**(1/(1 + LOG10(LOW/HIGH)**2))

! Molecules of air in a cubic centimetre.
AIR = 1D-6*PRESS/(BOLTZMANN*TEMP)

K_O3_NO = ARRHENIUS(3.0D-12, 1500D0)
K_O3_OH = ARRHENIUS(1.7D-12, 940D0)
K_OH_CH4 = ARRHENIUS(2.45D-12, 1775D0)
K_HO2_HO2 = ARRHENIUS(3.0D-13, -460D0) + AIR*ARRHENIUS(2.1D-33, -920D0)

K_OH_NO = FALL_OFF(AIR*POWER_LAW(7.1D-31, -2.6D0), POWER_LAW(3.6D-11, -0.1D0))
K_OH_NO2 = FALL_OFF(AIR*POWER_LAW(1.8D-30, -3.0D0), 2.8D-11)
K_NO2_NO3 = FALL_OFF(AIR*POWER_LAW(2.4D-30, -3.0D0), POWER_LAW(1.6D-12, 0.1D0))
