! The functions of meniscus.h as they are. Programs use the module meniscus.
module meniscus_c
    use, intrinsic :: iso_c_binding
    implicit none

    interface
        type(c_ptr) function c_last_error() bind(c, name="meniscus_last_error")
            import
        end function

        integer(c_size_t) function c_length(text) bind(c, name="strlen")
            import
            type(c_ptr), value :: text
        end function

        integer(c_int) function c_setup(cell_dimension, components, coordinates, coordinates_length, cells, &
                cells_length, sizes, sizes_length, phi, phi_length, setup) bind(c, name="meniscus_setup")
            import
            integer(c_int), value :: cell_dimension, components
            real(c_double), intent(in) :: coordinates(*), phi(*)
            integer(c_size_t), value :: coordinates_length, cells_length, sizes_length, phi_length
            integer(c_int32_t), intent(in) :: cells(*), sizes(*)
            integer(c_int64_t), intent(out) :: setup
        end function

        integer(c_int) function c_set(setup, key, text) bind(c, name="meniscus_set")
            import
            integer(c_int64_t), value :: setup
            character(kind=c_char), intent(in) :: key(*), text(*)
        end function

        integer(c_int) function c_name_boundary(setup, name, sides, sides_length, sizes, sizes_length) &
                bind(c, name="meniscus_name_boundary")
            import
            integer(c_int64_t), value :: setup
            character(kind=c_char), intent(in) :: name(*)
            integer(c_int32_t), intent(in) :: sides(*), sizes(*)
            integer(c_size_t), value :: sides_length, sizes_length
        end function

        integer(c_int) function meniscus_start(setup, coupling) bind(c)
            import
            integer(c_int64_t), value :: setup
            integer(c_int64_t), intent(out) :: coupling
        end function

        integer(c_int) function c_restore(setup, state, length, coupling) bind(c, name="meniscus_restore")
            import
            integer(c_int64_t), value :: setup
            integer(c_int8_t), intent(in) :: state(*)
            integer(c_size_t), value :: length
            integer(c_int64_t), intent(out) :: coupling
        end function

        integer(c_int) function c_locate(coupling, coordinates, length, points) bind(c, name="meniscus_locate")
            import
            integer(c_int64_t), value :: coupling
            real(c_double), intent(in) :: coordinates(*)
            integer(c_size_t), value :: length
            integer(c_int64_t), intent(out) :: points
        end function

        integer(c_int) function meniscus_accepted(coupling, solution) bind(c)
            import
            integer(c_int64_t), value :: coupling
            integer(c_int64_t), intent(out) :: solution
        end function

        integer(c_int) function c_try_step(coupling, step, velocity, velocity_length, inflow, inflow_length, trial) &
                bind(c, name="meniscus_try_step")
            import
            integer(c_int64_t), value :: coupling
            real(c_double), value :: step
            real(c_double), intent(in) :: velocity(*)
            integer(c_size_t), value :: velocity_length, inflow_length
            real(c_double), intent(in), optional :: inflow(*)
            integer(c_int64_t), intent(out) :: trial
        end function

        integer(c_int) function meniscus_accept(coupling, trial) bind(c)
            import
            integer(c_int64_t), value :: coupling, trial
        end function

        integer(c_int) function c_evaluate(solution, points, quantity, values, length) &
                bind(c, name="meniscus_evaluate")
            import
            integer(c_int64_t), value :: solution, points
            character(kind=c_char), intent(in) :: quantity(*)
            real(c_double), intent(out) :: values(*)
            integer(c_size_t), value :: length
        end function

        integer(c_int) function c_get(solution, quantity, values, length) bind(c, name="meniscus_get")
            import
            integer(c_int64_t), value :: solution
            character(kind=c_char), intent(in) :: quantity(*)
            real(c_double), intent(out) :: values(*)
            integer(c_size_t), value :: length
        end function

        integer(c_int) function c_interface(solution, coordinates, coordinates_length, cells, cells_length) &
                bind(c, name="meniscus_interface")
            import
            integer(c_int64_t), value :: solution
            real(c_double), intent(out), optional :: coordinates(*)
            integer(c_size_t), intent(inout) :: coordinates_length, cells_length
            integer(c_int32_t), intent(out), optional :: cells(*)
        end function

        integer(c_int) function c_save(coupling, state, length) bind(c, name="meniscus_save")
            import
            integer(c_int64_t), value :: coupling
            integer(c_int8_t), intent(out), optional :: state(*)
            integer(c_size_t), intent(inout) :: length
        end function

        integer(c_int) function c_take_warning(coupling, text, room) bind(c, name="meniscus_take_warning")
            import
            integer(c_int64_t), value :: coupling
            character(kind=c_char), intent(out) :: text(*)
            integer(c_size_t), value :: room
        end function

        integer(c_int) function meniscus_release(handle) bind(c)
            import
            integer(c_int64_t), value :: handle
        end function
    end interface
end module
