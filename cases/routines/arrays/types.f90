! Derived types. N runs from 0 to 5.
module types
  implicit none
  type point
    real :: x = 1, y = 2
  end type
  type, extends(point) :: mass
    real :: m(2) = [3., 4.]
  end type
  type body
    type(point) :: corners(3)
    type(mass) :: centre = mass(y=6., x=5.)
    character(4) :: name
    integer :: tag
    real, pointer :: unused => null()
  end type
  type(point), parameter :: origin = point(0., 0.), axes(2) = [point(1., 0.), point(y=1., x=0.)]
  type(mass) :: kept
  interface operator(+)
    module procedure add
  end interface
  interface operator(==)
    module procedure same
  end interface
  interface assignment(=)
    module procedure from_real
  end interface
  interface point
    module procedure from_integer
  end interface
contains
  elemental type(point) function add(a, b)
    type(point), intent(in) :: a, b
    add%x = a%x + b%x
    add%y = a%y + b%y
  end function

  logical function same(a, b)
    type(point), intent(in) :: a, b
    same = a%x == b%x .and. a%y == b%y
  end function

  elemental subroutine from_real(p, x)
    type(point), intent(out) :: p
    real, intent(in) :: x
    p%x = x
  end subroutine

  type(point) function from_integer(n)
    integer, intent(in) :: n
    from_integer = point(real(n), real(-n))
  end function

  subroutine nested(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    type(body) :: b(0:5), c
    b(n)%corners(2:3)%x = [x, 2*x]
    b(n)%corners(1) = axes(1 + mod(n, 2))
    b(1:)%centre%m(2) = b(:4)%corners(2)%x
    c = b(n)
    b(5:0:-1) = b
    c%centre%point = c%corners(3)
    c%name = 'abcd'
    c%name(2:3) = 'xy'
    y = [c%corners%x, c%centre%x, c%centre%m, sum(b%centre%m(2)*[1, 2, 3, 4, 5, 6]), real(index(c%name, 'yd'))]
  end subroutine

  subroutine operators(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    type(point) :: p, q(3)
    p = x
    q = [p, origin, point(n)]
    q(2:) = q(:2) + axes + p
    p = merge(p + point(n), q(3), n > 2)
    y = [q%x, q(2:)%y, p%x, p%y, merge(1., 0., p == q(3))]
  end subroutine

  subroutine passed(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    type(mass) :: g(6)
    integer :: i
    do i = 1, 6
      g(i) = mass(x=x*i, m=[real(i), x])
    end do
    call push(g(n + 1:1:-2))
    call push(g(:n), g(6))
    call reset(g(2))
    call halve(g%y)
    call spoil(g(1))
    associate (last => g(n + 1), some => g(2:4))
      last%m(1) = last%m(1) + sum(some%x) + some(2)%m(2)
    end associate
    y = [g(1:5:2)%x, g(n + 1)%m, sum(g%y), kept%x, g(2)%m(1)]
  end subroutine

  subroutine push(list, by)
    type(mass), intent(inout) :: list(:)
    type(mass), intent(in), optional :: by
    integer :: i
    do i = 1, size(list)
      list(i)%m = list(i)%m(2:1:-1) + i
      if (present(by)) list(i)%x = list(i)%x + by%m(1)
    end do
    kept%x = kept%x + size(list)
  end subroutine

  subroutine reset(p)
    type(mass), intent(out) :: p
    p%y = p%x + 10
  end subroutine

  subroutine spoil(p)
    type(mass), value :: p
    p%x = -1
  end subroutine

  subroutine halve(v)
    real :: v(:)
    v = v/2
  end subroutine

  subroutine masked(n, x, y)
    integer, intent(in) :: n
    real, intent(in) :: x
    real, intent(out) :: y(8)
    type(mass) :: g(4)
    type(point) :: started
    type pair
      integer :: a, b(2)
    end type
    type(pair) :: given
    data given%a /7/, given%b /8, 9/
    save started
    g%x = [1., 2., 3., 4.]
    where (g%x > n) g = mass(x, x, [x, -x])
    g(1:2) = g([4, 1])
    y = [g%x, g(:2)%m(2), started%y, real(given%a + sum(given%b))]
  end subroutine
end module
