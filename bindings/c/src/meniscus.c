/* Each function of meniscus.h, as a call of Bridge.java. */
#include <string.h>

#include "call.h"

#define HANDLE(value) {.number.j = (value)}
#define ARRAY(values, count) {.array = (values), .length = (count), .name = #values}
#define TEXT(text) {.array = (text), .length = (text) ? strlen(text) : 1, .name = #text}
#define CALL(...) make_call((struct call){__VA_ARGS__})

int meniscus_setup(int dimension, int components, const double *coordinates, size_t coordinates_length, const int32_t *cells,
                   size_t cells_length, const int32_t *sizes, size_t sizes_length, const double *phi, size_t phi_length,
                   meniscus_handle *setup) {
    return CALL("setup", "(II[D[I[I[D)J",
                {{.number.i = dimension}, {.number.i = components}, ARRAY(coordinates, coordinates_length), ARRAY(cells, cells_length),
                 ARRAY(sizes, sizes_length), ARRAY(phi, phi_length)},
                .handle = setup);
}

int meniscus_set(meniscus_handle setup, const char *key, const char *value) {
    return CALL("set", "(J[B[B)V", .arguments = {HANDLE(setup), TEXT(key), TEXT(value)});
}

int meniscus_name_boundary(meniscus_handle setup, const char *name, const int32_t *sides, size_t sides_length, const int32_t *sizes,
                           size_t sizes_length) {
    return CALL("nameBoundary", "(J[B[I[I)V", .arguments = {HANDLE(setup), TEXT(name), ARRAY(sides, sides_length), ARRAY(sizes, sizes_length)});
}

int meniscus_distribute(meniscus_handle setup, const struct meniscus_peers *peers, const int32_t *numbers, size_t numbers_length) {
    struct meniscus_peers given = peers ? *peers : (struct meniscus_peers){0};
    int32_t place[] = {given.rank, given.size};
    return CALL("distribute", "(J[I[IJJJ)V",
                .arguments = {HANDLE(setup), ARRAY(place, 2), ARRAY(numbers, numbers_length), HANDLE((intptr_t)given.reduce),
                              HANDLE((intptr_t)given.exchange), HANDLE((intptr_t)given.context)});
}

int meniscus_start(meniscus_handle setup, meniscus_handle *coupling) {
    return CALL("start", "(J[B)J", {HANDLE(setup), {.is_optional = true}}, .handle = coupling);
}

int meniscus_restore(meniscus_handle setup, const void *state, size_t length, meniscus_handle *coupling) {
    return CALL("start", "(J[B)J", {HANDLE(setup), ARRAY(state, length)}, .handle = coupling);
}

int meniscus_locate(meniscus_handle coupling, const double *coordinates, size_t length, meniscus_handle *points) {
    return CALL("locate", "(J[D)J", {HANDLE(coupling), ARRAY(coordinates, length)}, .handle = points);
}

int meniscus_accepted(meniscus_handle coupling, meniscus_handle *solution) {
    return CALL("accepted", "(J)J", {HANDLE(coupling)}, .handle = solution);
}

int meniscus_try_step(meniscus_handle coupling, double size, const double *velocity, size_t velocity_length, const double *inflow,
                      size_t inflow_length, meniscus_handle *trial) {
    return CALL("tryStep", "(JD[D[D)J",
                {HANDLE(coupling), {.number.d = size}, ARRAY(velocity, velocity_length),
                 {.array = inflow, .length = inflow_length, .name = "inflow", .is_optional = true}},
                .handle = trial);
}

int meniscus_accept(meniscus_handle coupling, meniscus_handle trial) {
    return CALL("accept", "(JJ)V", .arguments = {HANDLE(coupling), HANDLE(trial)});
}

int meniscus_evaluate(meniscus_handle solution, meniscus_handle points, const char *quantity, double *values, size_t length) {
    return CALL("evaluate", "(JJ[B)[D", {HANDLE(solution), HANDLE(points), TEXT(quantity)}, .outputs = {{'D', values, &length, EXACT}});
}

int meniscus_get(meniscus_handle solution, const char *quantity, double *values, size_t length) {
    return CALL("get", "(J[B)[D", {HANDLE(solution), TEXT(quantity)}, .outputs = {{'D', values, &length, EXACT}});
}

int meniscus_interface(meniscus_handle solution, double *coordinates, size_t *coordinates_length, int32_t *cells, size_t *cells_length) {
    return CALL("interfaceMesh", "(J)[Ljava/lang/Object;", {HANDLE(solution)},
                .outputs = {{'D', coordinates, coordinates_length, AT_MOST}, {'I', cells, cells_length, AT_MOST}});
}

int meniscus_save(meniscus_handle coupling, void *state, size_t *length) {
    return CALL("save", "(J)[B", {HANDLE(coupling)}, .outputs = {{'B', state, length, AT_MOST}});
}

int meniscus_take_warning(meniscus_handle coupling, char *text, size_t room) {
    size_t length = room - 1;
    int status = CALL("takeWarning", "(J)[B", {HANDLE(coupling)}, .outputs = {{'B', room ? text : NULL, &length, CUT}});
    if (text && room) {
        text[status ? 0 : length] = '\0';
    }
    return status;
}

int meniscus_release(meniscus_handle handle) { return CALL("release", "(J)V", .arguments = {HANDLE(handle)}); }
