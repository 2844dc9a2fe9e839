! Arrays as arguments and as results. N runs from 0 to 5.
module calls
  implicit none
contains
  subroutine views(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: a(6, 6)
    integer :: i
    a = reshape([(x*i, i = 1, 36)], [6, 6])
    call mark(a(1:n, 6:1:-2))
    call mark(a(:, 2:n))
    call explicit(n, a(2, :))
    call explicit(2*n, a(5:6, :n))
    y = [sum(a, 1), a(1, 6), a(n + 1, 2)]
  end subroutine

  subroutine mark(m)
    real, intent(inout) :: m(:, :)
    integer :: j
    do j = 1, size(m, 2)
      call explicit(size(m, 1), m(:, j))
    end do
    if (size(m) > 0) call explicit(size(m, 2), m(1, :))
    m = m + size(m)
  end subroutine

  subroutine explicit(n, v)
    integer, intent(in) :: n
    real :: v(n)
    integer :: i
    do i = 2, n
      v(i) = v(i) + v(i - 1)/2
    end do
  end subroutine

  subroutine partly_defined(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: work(3, 8)
    call first_of(work(2, :), n + 1, x)
    y = 0
    y(:n + 1) = work(2, :n + 1)
  end subroutine

  subroutine first_of(v, n, x)
    real :: v(*), x
    integer :: n
    v(1:n) = x
    n_changed: block
      real :: copy(8)
      copy(:n) = v(:n)
      v(:n) = v(:n) + copy(n:1:-1)
    end block n_changed
  end subroutine

  subroutine results(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    y = powers(x, 8)
    y(:n) = differences(y(:n + 1))
    y(2:7) = differences(differences(2*y))
    y(7:8) = matmul(outer(y(1:2), y(:n)), y(:n))/1000 + size(powers(x, 3))
  end subroutine

  pure function powers(x, n)
    real, intent(in) :: x
    integer, intent(in) :: n
    real :: powers(0:n - 1)
    integer :: i
    powers(0) = 1
    do i = 1, n - 1
      powers(i) = powers(i - 1)*x
    end do
  end function

  pure function differences(v) result(d)
    real, intent(in) :: v(:)
    real :: d(size(v) - 1)
    d = v(2:) - v(:size(v) - 1)
  end function

  pure function outer(a, b)
    real, intent(in) :: a(:), b(:)
    real :: outer(size(a), size(b))
    outer = spread(a, 2, size(b))*spread(b, 1, size(a))
  end function

  subroutine optional_arrays(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    y = x
    call weigh(y(:n))
    call weigh(y(2:n + 1), y(3:n + 2) + 1)
    call weigh(y(5:), factor=3.)
  end subroutine

  subroutine weigh(v, weights, factor)
    real, intent(inout) :: v(:)
    real, intent(in), optional :: weights(:), factor
    v = scaled(scaled(v, weights), factor) + total(weights)
  contains
    real function total(w)
      real, optional :: w(:)
      total = size(v)
      if (present(w)) total = sum(w)
    end function
  end subroutine

  elemental real function scaled(x, by)
    real, intent(in) :: x
    real, intent(in), optional :: by
    scaled = x + 1
    if (present(by)) scaled = x*by
  end function

  subroutine bounds_stay(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    integer :: m
    y = 1
    m = n
    call shrink(y, m, x)
    call swap(y(1:4), y(8:5:-1))
  end subroutine

  subroutine shrink(v, n, x)
    integer :: n
    real :: v(n), x, copy(size(v))
    n = 0
    copy = x
    v = v + copy*size(v)
  end subroutine

  elemental subroutine swap(a, b)
    real, intent(inout) :: a, b
    real :: t
    t = a
    a = b
    b = 2*t
  end subroutine
end module
