/* A call of a static method of Bridge.java, described by its name, its signature and C values. */
#ifndef MENISCUS_CALL_H
#define MENISCUS_CALL_H

#include "internal.h"

enum { MOST_ARGUMENTS = 6 };

/* A number, or an array that becomes Java's of the type in the signature. */
struct argument {
    jvalue number;
    const void *array;
    size_t length;
    const char *name;
    bool is_optional;
};

/* Where a returned array goes. */
struct output {
    char type; /* of its elements, as in a signature; 0 if there is no such output */
    void *array;
    size_t *length; /* the room, and then the length */
    enum { EXACT, AT_MOST, CUT } fit;
};

struct call {
    const char *method;
    const char *signature;
    struct argument arguments[MOST_ARGUMENTS];
    meniscus_handle *handle;
    struct output outputs[2];
};

int make_call(struct call call);

#endif
