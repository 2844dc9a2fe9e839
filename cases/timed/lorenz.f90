! Twenty Runge-Kutta steps of the Lorenz system, with the state as an array.
module lorenz_system
  use, intrinsic :: iso_fortran_env, only: wp => real64
  implicit none
contains
  pure function slope(u, rho)
    real(wp), intent(in) :: u(3), rho
    real(wp) :: slope(3)
    slope = [10*(u(2) - u(1)), u(1)*(rho - u(3)) - u(2), u(1)*u(2) - u(3)*(8.0_wp/3)]
  end function

  pure function lorenz(x, rho)
    real(wp), intent(in) :: x, rho
    real(wp), parameter :: h = 0.01_wp, weights(4) = [1, 2, 2, 1]*(h/6)
    real(wp) :: lorenz, u(3), k(3, 4)
    integer :: step
    u = [x, 1.0_wp, 1.0_wp]
    do step = 1, 20
      k(:, 1) = slope(u, rho)
      k(:, 2) = slope(u + h/2*k(:, 1), rho)
      k(:, 3) = slope(u + h/2*k(:, 2), rho)
      k(:, 4) = slope(u + h*k(:, 3), rho)
      u = u + matmul(k, weights)
    end do
    lorenz = sqrt(dot_product(u, u))
  end function
end module
