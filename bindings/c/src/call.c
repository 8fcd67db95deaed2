/* Carries a call's values to Java and back, and checks each length on the way. */
#include "call.h"

#include <stdio.h>
#include <string.h>

static _Thread_local char last_error[MESSAGE_ROOM];

const char *meniscus_last_error(void) { return last_error; }

static size_t element_bytes(char type) { return type == 'D' ? sizeof(jdouble) : type == 'I' ? sizeof(jint) : 1; }

static void copy(JNIEnv *env, jarray array, void *to, const void *from, size_t bytes) {
    void *elements = bytes ? (*env)->GetPrimitiveArrayCritical(env, array, NULL) : NULL;
    if (elements) {
        memcpy(to ? to : elements, to ? elements : from, bytes);
        (*env)->ReleasePrimitiveArrayCritical(env, array, elements, 0);
    }
}

static int failure(JNIEnv *env, jclass bridge, char *message) {
    jthrowable thrown = (*env)->ExceptionOccurred(env);
    (*env)->ExceptionClear(env);
    jmethodID describe = (*env)->GetStaticMethodID(env, bridge, "describe", "(Ljava/lang/Throwable;)[B");
    jbyteArray words = describe ? (*env)->CallStaticObjectMethod(env, bridge, describe, thrown) : NULL;
    if ((*env)->ExceptionCheck(env)) {
        (*env)->ExceptionClear(env);
        strcpy(message, "the JVM is out of memory");
        return MENISCUS_OUT_OF_MEMORY;
    }
    char text[MESSAGE_ROOM] = "";
    size_t length = (size_t)(*env)->GetArrayLength(env, words);
    copy(env, words, text, NULL, length < sizeof text ? length : sizeof text - 1);
    strcpy(message, text + 1);
    return text[0];
}

static int to_java(JNIEnv *env, char type, const struct argument *given, jvalue *value, char *message) {
    value->l = NULL;
    if (!given->array && given->is_optional) {
        return MENISCUS_OK;
    } else if ((!given->array && given->length) || given->length > INT32_MAX - 8) {
        snprintf(message, MESSAGE_ROOM, given->array ? "%s: its length is negative, or more than 2^31" : "%s: is NULL", given->name);
        return MENISCUS_BAD_INPUT;
    }
    jsize length = (jsize)given->length;
    value->l = type == 'D' ? (*env)->NewDoubleArray(env, length) : type == 'I' ? (*env)->NewIntArray(env, length) : (*env)->NewByteArray(env, length);
    if (value->l) {
        copy(env, value->l, NULL, given->array, given->length * element_bytes(type));
    }
    return MENISCUS_OK;
}

static int from_java(JNIEnv *env, jarray array, const struct output *output, char *message) {
    if (!output->length || (!output->array && output->fit != AT_MOST && *output->length)) {
        strcpy(message, "the place for a result is NULL");
        return MENISCUS_BAD_INPUT;
    }
    size_t room = *output->length;
    size_t length = (size_t)(*env)->GetArrayLength(env, array);
    *output->length = length = output->fit == CUT && length > room ? room : length;
    if (output->fit == EXACT ? room != length : output->array && room < length) {
        snprintf(message, MESSAGE_ROOM, "the result has %zu elements, but its array has %zu", length, room);
        return MENISCUS_BAD_INPUT;
    } else if (output->array) {
        copy(env, array, output->array, NULL, length * element_bytes(output->type));
    }
    return MENISCUS_OK;
}

static int perform(JNIEnv *env, jclass bridge, void *data, char *message) {
    const struct call *call = data;
    jvalue values[MOST_ARGUMENTS];
    const char *type = call->signature + 1;
    int status = MENISCUS_OK;
    for (int i = 0; *type != ')' && !status && !(*env)->ExceptionCheck(env); i++, type++) {
        values[i] = call->arguments[i].number;
        if (*type == '[') {
            status = to_java(env, *++type, &call->arguments[i], &values[i], message);
        }
    }
    if (status) {
        return status;
    }
    jmethodID method = (*env)->ExceptionCheck(env) ? NULL : (*env)->GetStaticMethodID(env, bridge, call->method, call->signature);
    jobject result = NULL;
    if (method && type[1] == 'V') {
        (*env)->CallStaticVoidMethodA(env, bridge, method, values);
    } else if (method && type[1] == 'J') {
        jlong handle = (*env)->CallStaticLongMethodA(env, bridge, method, values);
        *call->handle = (*env)->ExceptionCheck(env) ? 0 : handle;
    } else if (method) {
        result = (*env)->CallStaticObjectMethodA(env, bridge, method, values);
    }
    if ((*env)->ExceptionCheck(env)) {
        return failure(env, bridge, message);
    }
    for (int i = 0; i < 2 && call->outputs[i].type; i++) {
        int own = from_java(env, call->outputs[1].type ? (*env)->GetObjectArrayElement(env, result, i) : result, &call->outputs[i], message);
        status = status ? status : own;
    }
    return status;
}

int make_call(struct call call) {
    if (call.handle) {
        *call.handle = 0;
    } else if (strstr(call.signature, ")J")) {
        strcpy(last_error, "the place for the new handle is NULL");
        return MENISCUS_BAD_INPUT;
    }
    return run_task(perform, &call, last_error);
}
