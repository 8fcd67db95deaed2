/* The native methods of NativePeers.java. They call the host's functions on the host's own thread, as its MPI may require. */
#include "internal.h"

struct reduction {
    struct meniscus_peers peers;
    double *values;
    int length, operation;
};

struct exchange {
    struct meniscus_peers peers;
    int count;
    jint *ranks, *outgoing_lengths, *incoming_lengths;
    double *outgoing, *incoming;
};

static int reduce(void *data) {
    struct reduction *r = data;
    return r->peers.reduce(r->peers.context, r->values, r->length, r->operation);
}

static int exchange(void *data) {
    struct exchange *e = data;
    return e->peers.exchange(e->peers.context, e->count, e->ranks, e->outgoing, e->outgoing_lengths, e->incoming, e->incoming_lengths);
}

static jint call_reduce(JNIEnv *env, jclass type, jlong function, jlong context, jdoubleArray values, jint operation) {
    (void)type;
    struct reduction r = {{.context = (void *)(intptr_t)context}, (*env)->GetDoubleArrayElements(env, values, NULL),
                          (*env)->GetArrayLength(env, values), operation};
    if (!r.values) {
        return -1;
    }
    *(void **)&r.peers.reduce = (void *)(intptr_t)function;
    int code = run_errand(reduce, &r);
    (*env)->ReleaseDoubleArrayElements(env, values, r.values, 0);
    return code;
}

static jint call_exchange(JNIEnv *env, jclass type, jlong function, jlong context, jintArray ranks, jdoubleArray outgoing,
                          jintArray outgoing_lengths, jdoubleArray incoming, jintArray incoming_lengths) {
    (void)type;
    struct exchange e = {.peers.context = (void *)(intptr_t)context, .count = (*env)->GetArrayLength(env, ranks)};
    *(void **)&e.peers.exchange = (void *)(intptr_t)function;
    bool has_all = (e.ranks = (*env)->GetIntArrayElements(env, ranks, NULL)) &&
                   (e.outgoing_lengths = (*env)->GetIntArrayElements(env, outgoing_lengths, NULL)) &&
                   (e.incoming_lengths = (*env)->GetIntArrayElements(env, incoming_lengths, NULL)) &&
                   (e.outgoing = (*env)->GetDoubleArrayElements(env, outgoing, NULL)) &&
                   (e.incoming = (*env)->GetDoubleArrayElements(env, incoming, NULL));
    if (!has_all) {
        return -1;
    }
    int code = run_errand(exchange, &e);
    (*env)->ReleaseIntArrayElements(env, ranks, e.ranks, JNI_ABORT);
    (*env)->ReleaseIntArrayElements(env, outgoing_lengths, e.outgoing_lengths, JNI_ABORT);
    (*env)->ReleaseIntArrayElements(env, incoming_lengths, e.incoming_lengths, JNI_ABORT);
    (*env)->ReleaseDoubleArrayElements(env, outgoing, e.outgoing, JNI_ABORT);
    (*env)->ReleaseDoubleArrayElements(env, incoming, e.incoming, 0);
    return code;
}

bool register_peers(JNIEnv *env) {
    JNINativeMethod methods[] = {{"reduce", "(JJ[DI)I", (void *)call_reduce}, {"exchange", "(JJ[I[D[I[D[I)I", (void *)call_exchange}};
    jclass type = (*env)->FindClass(env, "org/meniscus/host/internal/flat/NativePeers$Calls");
    return type && (*env)->RegisterNatives(env, type, methods, 2) == JNI_OK;
}
