! A profile of 100 levels is clipped and smoothed four times, and gives its roughness.
module profiles
  implicit none
  integer, parameter :: levels = 100
contains
  pure function smooth(a, top)
    real, intent(in) :: a, top
    integer :: i
    real, parameter :: z(levels) = [(i/real(levels), i = 1, levels)]
    real :: smooth, t(levels)
    t = 4*a*z*(1 - z)
    where (t > top) t = top
    do i = 1, 4
      call relax(t)
    end do
    smooth = sum((t(2:) - t(:levels - 1))**2)
  end function

  pure subroutine relax(v)
    real, intent(inout) :: v(:)
    integer :: n
    n = size(v)
    v(2:n - 1) = 0.5*v(2:n - 1) + 0.25*(v(:n - 2) + v(3:))
  end subroutine
end module
