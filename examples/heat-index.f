C     The heat index: how hot it feels, by the procedure of the US
C     National Weather Service.
C
C     T       air temperature, degrees Fahrenheit
C     RH      relative humidity, percent
C     HEATIX  apparent temperature, degrees Fahrenheit
C
      REAL FUNCTION HEATIX(T, RH)
      REAL T, RH
C
C     A simple formula serves unless its mean with T reaches 80.
      HEATIX = 0.5*(T + 61.0 + (T - 68.0)*1.2 + RH*0.094)
      IF (0.5*(HEATIX + T) .LT. 80.0) RETURN
C
C     The Rothfusz regression.
      HEATIX = -42.379 + 2.04901523*T + 10.14333127*RH
     &         - .22475541*T*RH - .00683783*T*T - .05481717*RH*RH
     &         + .00122874*T*T*RH + .00085282*T*RH*RH
     &         - .00000199*T*T*RH*RH
C
C     Adjustments for very dry air, and for warm air near saturation.
      IF (RH .LT. 13.0 .AND. T .GE. 80.0 .AND. T .LE. 112.0) THEN
         HEATIX = HEATIX
     &            - (13.0 - RH)/4.0*SQRT((17.0 - ABS(T - 95.0))/17.0)
      ELSE IF (RH .GT. 85.0 .AND. T .GE. 80.0 .AND. T .LE. 87.0) THEN
         HEATIX = HEATIX + (RH - 85.0)/10.0*((87.0 - T)/5.0)
      END IF
      END
