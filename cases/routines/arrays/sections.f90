! Sections, overlap, WHERE and constructors. N runs from 0 to 5.
module sections
  implicit none
  integer, parameter :: squares(*) = [1, 4, 9, 16, 25]
  real, parameter :: turn(2, 2) = reshape([0., 1., -1., 0.], [2, 2]), half(2, 2) = matmul(turn, turn)
  integer, parameter :: total = sum(squares, squares > 1), picked(0:2) = squares([5, 1, 3]) + maxval(squares)
  real :: shared(4) = [1., 2., 3., 4.]
contains
  subroutine shifts(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    integer :: i
    y = [(x*i, i = 1, 8)]
    y(2:n + 1) = y(1:n)
    y(1:n) = y(3:n + 2) + y(2:n + 1)
    y(2:n + 1) = y(1:n) - y(3:n + 2)
    y(8:8 - n:-1) = y(7:7 - n:-1)
    y(n + 1:1:-1) = y(n + 2:2:-1)*y(1)
  end subroutine

  subroutine rows_and_columns(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: a(0:5, -1:4)
    integer :: i
    a = reshape([(x + i*i, i = 1, 36)], shape(a))
    a(n, :) = a(:, n - 1)
    a(:, 2) = a(:, 3) - a(5:0:-1, 2)
    a(1:n, 0:n - 1) = a(0:n - 1, -1:n - 2)
    a(1:, :3) = a(:4, 0:)
    a = transpose(a)
    y(:6) = sum(a, dim=2)
    y(7:) = a(n, 0:4:4)
  end subroutine

  subroutine long_arrays(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: a(300), b(10, 30)
    integer :: i
    a = [(x/i, i = 1, 300)]
    a(2:) = a(:299) + 1
    a = a(300:1:-1)*a(n + 1)
    b = reshape(a, [10, 30], order=[2, 1])
    where (b > x) b = -b
    a(2:99) = a(:98) - a(3:100)
    where (a(:100) > 0) a(:100) = x
    y = [sum(a), maxval(b), real(minloc(b)), real(count(b < 0)), b(n + 1, 3:5)]
  end subroutine

  subroutine masks(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    integer :: k(8), i
    k = [(i - n, i = 0, 7)]
    y = 1
    where (k /= 0)
      where (6./k == aint(6./k))
        y = x/k
        k = 0
      elsewhere (k > 4)
        y = sum(k)
      elsewhere
        y = -y
      end where
    elsewhere
      y = y(8:1:-1) + 5
    end where
    where (y(1:n) > 0) y(2:n + 1) = y(1:n)
    where (k(:n) > 100) y(:n) = 1/(x - x)
    y = y + merge(1./k, x, k /= 0)
  end subroutine

  subroutine lists(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: a(12)
    integer :: i, j
    i = 77
    a = 0
    a(:2*n + 1) = [x, (real(i), x*i, i = 1, n)]
    y(1:6) = [((real(10*i + j), j = 1, i), i = 1, 3)] + a(n + 1:n + 6)
    y(7) = sum([(x**j, j = n, 1, -2)]) + i + size([integer ::])
    y(8) = sum([a(1:n), -a(2:3), [real :: 1, n, 2.5d0]])
  end subroutine

  subroutine constants(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    integer :: i
    real, parameter :: tenths(0:5) = [(0.1*i, i = 0, 5)]
    real :: table(3, 2), room(total)
    data table(:, 1) /1., 2., 3./, table(1:3:2, 2) /2*7./, table(2, 2) /8./
    room = x
    y = [tenths(n), real(picked(mod(n, 3))), sum(room), matmul(half, [x, 1.]), table(1 + n/2, :), real(size(squares))]
  end subroutine

  subroutine scattered(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    integer :: k(4)
    real :: a(4, 4)
    k = cshifted(n)
    a = spread([x, 2., 3., 5.], 1, 4)*spread([1., 10., 100., 1000.], 2, 4)
    a(k, k(2)) = a(1, k)
    k(k) = [4, 1, 3, 2]
    y = [real(k), sum(a(k(1:2), k), 1)]
  contains
    function cshifted(by)
      integer :: by, cshifted(4)
      cshifted = mod([0, 1, 2, 3] + by, 4) + 1
    end function
  end subroutine

  subroutine hidden_overlap(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: a(4), b(4)
    equivalence (a(2), b(1))
    a = [x, 2., 3., 4.]
    b(:3) = a(:3) + n
    shared = after([1, 2, 3, 4])*x
    y = [a, shared]
  end subroutine

  elemental real function after(i)
    integer, intent(in) :: i
    after = shared(mod(i + 2, 4) + 1)
  end function

  subroutine named_parts(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    integer :: k, i
    y = [(x + i, i = 1, 8)]
    k = n
    associate (odd => y(7:1:-2), front => y(1:k + 1), twice => 2*y(1:3))
      k = 0
      odd(2:3) = odd(1:2) + twice(3)
      front = front + size(front) + lbound(odd, 1)
      y(8) = sum(twice)
    end associate
    y(1:2) = y(3:4)*y(1:2)
  end subroutine

  subroutine all_at_once(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    real :: a(0:5, 2)
    integer :: i
    a(:n, :) = x
    forall (i = 1:n) a(i, :) = a(i - 1, 2:1:-1) + [i, 1]
    y = [(mod(3*i + n, 7), i = 1, 8)]
    call reverse_larger(y(:n + 1))
    block
      real :: b(3)
      b = y(1:3)
      forall (i = 2:3) b(i) = b(i - 1)
      y(7:8) = a(n, :) + b(2:3)
    end block
  end subroutine

  subroutine reverse_larger(w)
    real :: w(:)
    integer :: i
    forall (i = 1:size(w), w(i) >= w(1)) w(i) = w(size(w) + 1 - i)
  end subroutine

  subroutine strings_and_complexes(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    character(3) :: names(3)
    complex :: z(3), w
    names = [character(3) :: 'a', 'bc', 'defg']
    names(2:3)(1:1) = achar(iachar('a') + [n, 2])
    names = names(3:1:-1)
    z%re = [x, 2., 3.]
    z%im = z(3:1:-1)%re + n
    w%im = 1
    w%re = x
    call double(w%im)
    w = w + dot_product(z, z(3:1:-1)) + product(z)
    y = [real(len_trim(names)), real(count(names > 'cz') + len(names)), w%re, w%im, z(2:)%im]
  end subroutine

  subroutine double(v)
    real, intent(inout) :: v
    v = 2*v
  end subroutine
end module
