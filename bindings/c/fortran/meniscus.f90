! Meniscus for Fortran, over meniscus.h, which says what each function does. Each returns a status.
! Arrays have a column for each point or cell, and their lengths are taken from them. Nodes count from 1.
module meniscus
    use, intrinsic :: iso_c_binding
    use meniscus_c
    implicit none
    private

    integer, parameter, public :: meniscus_handle = c_int64_t
    integer, parameter, public :: meniscus_ok = 0, meniscus_bad_input = 1, meniscus_failed = 2, meniscus_bad_handle = 3, &
                                  meniscus_bad_state = 4, meniscus_out_of_memory = 5, meniscus_internal = 6, meniscus_no_java = 7

    public :: meniscus_last_error, meniscus_setup, meniscus_set, meniscus_name_boundary, meniscus_start, meniscus_restore, &
              meniscus_locate, meniscus_accepted, meniscus_try_step, meniscus_accept, meniscus_evaluate, meniscus_get, &
              meniscus_interface, meniscus_save, meniscus_take_warning, meniscus_release

    interface meniscus_evaluate
        module procedure evaluate_scalars, evaluate_vectors
    end interface

    interface meniscus_get
        module procedure get_scalar, get_array
    end interface

contains

    function meniscus_last_error() result(text)
        character(:), allocatable :: text
        character(kind=c_char), pointer :: letters(:)
        call c_f_pointer(c_last_error(), letters, [c_length(c_last_error())])
        allocate (character(size(letters)) :: text)
        text = transfer(letters, text)
    end function

    ! In a mesh of mixed shapes, a shorter cell's column ends with zeros.
    integer function meniscus_setup(cell_dimension, coordinates, cells, phi, setup) result(status)
        integer, intent(in) :: cell_dimension, cells(:, :)
        real(c_double), intent(in) :: coordinates(:, :), phi(:)
        integer(meniscus_handle), intent(out) :: setup
        status = c_setup(cell_dimension, size(coordinates, 1), coordinates, size(coordinates, kind=c_size_t), &
                         int(pack(cells, cells /= 0) - 1, c_int32_t), count(cells /= 0, kind=c_size_t), &
                         count(cells /= 0, 1, c_int32_t), size(cells, 2, c_size_t), phi, size(phi, kind=c_size_t), setup)
    end function

    integer function meniscus_set(setup, key, text) result(status)
        integer(meniscus_handle), intent(in) :: setup
        character(*), intent(in) :: key, text
        status = c_set(setup, trim(key)//c_null_char, trim(text)//c_null_char)
    end function

    integer function meniscus_name_boundary(setup, name, sides) result(status)
        integer(meniscus_handle), intent(in) :: setup
        character(*), intent(in) :: name
        integer, intent(in) :: sides(:, :)
        status = c_name_boundary(setup, trim(name)//c_null_char, int(pack(sides, sides /= 0) - 1, c_int32_t), &
                                 count(sides /= 0, kind=c_size_t), count(sides /= 0, 1, c_int32_t), size(sides, 2, c_size_t))
    end function

    integer function meniscus_restore(setup, state, coupling) result(status)
        integer(meniscus_handle), intent(in) :: setup
        integer(c_int8_t), intent(in) :: state(:)
        integer(meniscus_handle), intent(out) :: coupling
        status = c_restore(setup, state, size(state, kind=c_size_t), coupling)
    end function

    integer function meniscus_locate(coupling, coordinates, points) result(status)
        integer(meniscus_handle), intent(in) :: coupling
        real(c_double), intent(in) :: coordinates(:, :)
        integer(meniscus_handle), intent(out) :: points
        status = c_locate(coupling, coordinates, size(coordinates, kind=c_size_t), points)
    end function

    integer function meniscus_try_step(coupling, step, velocity, trial, inflow) result(status)
        integer(meniscus_handle), intent(in) :: coupling
        real(c_double), intent(in) :: step, velocity(:, :)
        integer(meniscus_handle), intent(out) :: trial
        real(c_double), intent(in), optional :: inflow(:)
        if (present(inflow)) then
            status = c_try_step(coupling, step, velocity, size(velocity, kind=c_size_t), inflow, size(inflow, kind=c_size_t), trial)
        else
            status = c_try_step(coupling, step, velocity, size(velocity, kind=c_size_t), inflow_length=0_c_size_t, trial=trial)
        end if
    end function

    integer function evaluate_scalars(solution, points, quantity, values) result(status)
        integer(meniscus_handle), intent(in) :: solution, points
        character(*), intent(in) :: quantity
        real(c_double), intent(out) :: values(:)
        status = c_evaluate(solution, points, trim(quantity)//c_null_char, values, size(values, kind=c_size_t))
    end function

    integer function evaluate_vectors(solution, points, quantity, values) result(status)
        integer(meniscus_handle), intent(in) :: solution, points
        character(*), intent(in) :: quantity
        real(c_double), intent(out) :: values(:, :)
        status = c_evaluate(solution, points, trim(quantity)//c_null_char, values, size(values, kind=c_size_t))
    end function

    integer function get_array(solution, quantity, values) result(status)
        integer(meniscus_handle), intent(in) :: solution
        character(*), intent(in) :: quantity
        real(c_double), intent(out) :: values(:)
        status = c_get(solution, trim(quantity)//c_null_char, values, size(values, kind=c_size_t))
    end function

    integer function get_scalar(solution, quantity, number) result(status)
        integer(meniscus_handle), intent(in) :: solution
        character(*), intent(in) :: quantity
        real(c_double), intent(out) :: number
        real(c_double) :: values(1)
        status = get_array(solution, quantity, values)
        number = values(1)
    end function

    ! Both arrays are flat: the coordinates of each point, and the points of each cell, in turn.
    integer function meniscus_interface(solution, coordinates, cells) result(status)
        integer(meniscus_handle), intent(in) :: solution
        real(c_double), allocatable, intent(out) :: coordinates(:)
        integer(c_int32_t), allocatable, intent(out) :: cells(:)
        integer(c_size_t) :: lengths(2)
        lengths = 0
        status = c_interface(solution, coordinates_length=lengths(1), cells_length=lengths(2))
        if (status /= meniscus_ok) return
        allocate (coordinates(lengths(1)), cells(lengths(2)))
        status = c_interface(solution, coordinates, lengths(1), cells, lengths(2))
        cells = cells + 1
    end function

    integer function meniscus_save(coupling, state) result(status)
        integer(meniscus_handle), intent(in) :: coupling
        integer(c_int8_t), allocatable, intent(out) :: state(:)
        integer(c_size_t) :: length
        length = 0
        status = c_save(coupling, length=length)
        if (status /= meniscus_ok) return
        allocate (state(length))
        status = c_save(coupling, state, length)
    end function

    integer function meniscus_take_warning(coupling, text) result(status)
        integer(meniscus_handle), intent(in) :: coupling
        character(:), allocatable, intent(out) :: text
        character(2048, c_char) :: room
        status = c_take_warning(coupling, room, len(room, c_size_t))
        text = room(:index(room, c_null_char) - 1)
    end function
end module
