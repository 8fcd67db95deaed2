! Turns a disc by a quarter, with a break halfway. Prints the area, the curvature at a point, and the number of the interface's segments.
program disc
    use, intrinsic :: iso_fortran_env, only: int8, real64
    use meniscus
    implicit none
    integer, parameter :: n = 32, nodes = (n + 1)**2
    real(real64) :: x(2, nodes), velocity(2, nodes), area, curvature(1)
    real(real64), allocatable :: coordinates(:)
    integer, allocatable :: ends(:)
    integer(int8), allocatable :: state(:)
    integer :: cells(4, n*n), i, j
    integer(meniscus_handle) :: setup, coupling, points, solution

    x = reshape([((real(i, real64)/n, real(j, real64)/n, i=0, n), j=0, n)], shape(x))
    cells = reshape([((1 + i + j*(n + 1) + [0, 1, n + 2, n + 1], i=0, n - 1), j=0, n - 1)], shape(cells))
    velocity(1, :) = 0.5 - x(2, :)
    velocity(2, :) = x(1, :) - 0.5

    call check(meniscus_setup(2, x, cells, 0.0625 - (x(1, :) - 0.5)**2 - (x(2, :) - 0.625)**2, setup))
    call check(meniscus_set(setup, "reinitialize.type", "closest-point"))
    call check(meniscus_name_boundary(setup, "floor", cells(1:2, 1:n)))
    call check(meniscus_set(setup, "boundary.floor.type", "open"))
    call check(meniscus_start(setup, coupling))
    call advance(25)

    call check(meniscus_save(coupling, state))
    call check(meniscus_release(coupling))
    call check(meniscus_restore(setup, state, coupling))
    call advance(25)

    call check(meniscus_accepted(coupling, solution))
    call check(meniscus_locate(coupling, reshape([0.375_real64, 0.75_real64], [2, 1]), points))
    call check(meniscus_get(solution, "sharp_volume", area))
    call check(meniscus_evaluate(solution, points, "curvature", curvature))
    call check(meniscus_interface(solution, coordinates, ends))
    print "(2(es24.17, 1x), i0)", area, curvature, size(ends)/2
    call check(meniscus_release(coupling))
    call check(meniscus_release(setup))

contains

    subroutine advance(steps)
        integer, intent(in) :: steps
        integer(meniscus_handle) :: trial
        integer :: step
        do step = 1, steps
            call check(meniscus_try_step(coupling, 1.0_real64/32, velocity, trial))
            call check(meniscus_accept(coupling, trial))
            call check(meniscus_release(trial))
        end do
    end subroutine

    subroutine check(status)
        integer, intent(in) :: status
        if (status /= meniscus_ok) error stop "meniscus: "//meniscus_last_error()
    end subroutine
end program
