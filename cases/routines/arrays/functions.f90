! The array intrinsics. N runs from 0 to 5.
module functions
  use ieee_arithmetic
  implicit none
contains
  subroutine along_dimensions(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: a(2, 5, 3)
    integer :: i
    a = reshape([(mod(7*i, 11)*x, i = 1, 30)], [2, 5, 3])
    y(1:2) = sum(maxval(a(:, :n + 1 - n/5, :), dim=2), dim=2)
    y(3:5) = product(minval(a, 1, a > x) + 1, 1, a(1, :, :) < 3*x .and. a(1, :, :) > x)
    y(6) = sum(count(a(:, :n, :) > 4*x, 3)) + count(any(a(:, :n, 1) > 8*x, 2)) + count(all(a > 0, dim=1))
    y(7:8) = sum(maxloc(a(:, :n, :), 2), 2)
  end subroutine

  subroutine places(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    integer :: k(-1:0, 3)
    real :: a(5)
    k = reshape([3, 1, 4, 1, n, 4], [2, 3])
    a = [ieee_value(x, ieee_quiet_nan), ieee_value(x, ieee_quiet_nan), x, 2., x]
    y(1:4) = [maxloc(k), minloc(k(0, :), back=.true.), minloc(k(0, :), k(0, :) > n)]
    y(5:6) = [maxloc(a(:n)), minloc(a(:n), 1)]
    y(7) = maxval(k(0, :n/2)) + real(minval(k, k > 4))
    y(8) = maxval(a(:max(n, 3)))
  end subroutine

  subroutine products(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: a(5, 5), v(5)
    integer :: i, k(2, 5)
    a = reshape([(i*x, i = 1, 7)], [5, 5], pad=[1., -1.])
    k = reshape([(i, i = 1, 10)], [2, 5])
    v = a(2, :)
    v(:n) = matmul(a(:n, :n), v(:n))
    y(1:2) = matmul(k, v + 1)
    y(3:4) = matmul(v(:n), transpose(k(:, :n)))
    a(:2, :2) = matmul(matmul(k(:, :n), a(:n, :)), transpose(k))
    y(5:8) = [a(1, 2), a(2, 1), norm2([3., 4.]*n), merge(1., 0., dot_product(v > 9, a(:, 3) > 0))]
  end subroutine

  subroutine inquiries(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: a(-2:3, 4)
    call measure(a(:n - 3, 2:), a, n, y(1:5))
    y(6) = sum(ubound(a)) + 10*sum(lbound(a(:, :))) + 100*size(a, 1 + mod(n, 2))
    y(7:8) = shape(a(1:n - 2, :))*epsilon(a(:, 1))*x
  end subroutine

  subroutine packed(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: a(2, 3), none(0), room(twice(2))
    a = reshape([1., 5., 2., 4., 3., x], [2, 3])
    none = x
    room = x
    y(1:6) = pack(a, a > n, [6., 7., 8., 9., 10., 11.])
    y(7:8) = [sum(pack(a, a < n)) + size(pack(a(:, 2:), .true.)), sum(none) + sum(room)]
  end subroutine

  pure integer function twice(n)
    integer, intent(in) :: n
    twice = 2*n
  end function

  subroutine measure(v, w, n, y)
    integer :: n
    real :: v(0:, 2:), w(-1:n, *), y(:)
    y = [lbound(v, 1), ubound(v, 1), size(v), size(w, 1), ubound(v, 2) + lbound(w, 2)]
  end subroutine
end module
