/* Finds a JVM and the jars when the program runs, so that it is tied to neither. */
#include <dlfcn.h>
#include <glob.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

enum { MOST_OPTIONS = 64, LONG_TEXT = 1 << 16 };

static void (*on_death)(void);
static bool is_starting;

static void died(void) {
    if (is_starting) {
        share_signals(NULL);
    }
    on_death();
}

static void cut_last_name(char *path) {
    char *slash = strrchr(path, '/');
    *(slash ? slash : path) = '\0';
}

static void find_java_home(char *home) {
    const char *given = getenv("JAVA_HOME");
    snprintf(home, PATH_MAX, "%s", given ? given : "");
    for (const char *folder = getenv("PATH"); !home[0] && folder && *folder; folder += *folder == ':') {
        char java[PATH_MAX];
        int length = (int)strcspn(folder, ":");
        snprintf(java, sizeof java, "%.*s/java", length, folder);
        folder += length;
        if (access(java, X_OK) == 0 && realpath(java, home)) {
            cut_last_name(home);
            cut_last_name(home);
        }
    }
}

/* They lie in the folder meniscus beside this library, unless MENISCUS_JARS names another. */
static void find_jars(char *folder) {
    Dl_info library;
    char path[PATH_MAX] = "";
    const char *given = getenv("MENISCUS_JARS");
    if (dladdr(&on_death, &library) && realpath(library.dli_fname, path)) {
        cut_last_name(path);
    }
    snprintf(folder, PATH_MAX, "%.4000s%s", given ? given : path, given ? "" : "/meniscus");
}

static bool write_class_path(const char *folder, char *option) {
    char pattern[2 * PATH_MAX + 8];
    char *end = pattern;
    for (; *folder; folder++) {
        end += sprintf(end, strchr("\\*?[", *folder) ? "\\%c" : "%c", *folder);
    }
    strcpy(end, "/*.jar");
    glob_t jars;
    if (glob(pattern, 0, NULL, &jars) != 0) {
        return false;
    }
    size_t used = (size_t)sprintf(option, "-Djava.class.path");
    for (size_t i = 0; i < jars.gl_pathc && used < LONG_TEXT; i++) {
        used += (size_t)snprintf(option + used, LONG_TEXT - used, "%c%s", i ? ':' : '=', jars.gl_pathv[i]);
    }
    globfree(&jars);
    return true;
}

static int create(void *library, const char *jars, JNIEnv **env, char *message) {
    static char class_path[LONG_TEXT], given[LONG_TEXT], file[PATH_MAX + 32];
    if (!write_class_path(jars, class_path)) {
        snprintf(message, MESSAGE_ROOM, "%.1000s holds no jars; name their folder in MENISCUS_JARS", jars);
        return MENISCUS_NO_JAVA;
    }
    snprintf(file, sizeof file, "-XX:VMOptionsFile=%s/jvm.options", jars);
    snprintf(given, sizeof given, "%s", getenv("MENISCUS_JAVA_OPTS") ? getenv("MENISCUS_JAVA_OPTS") : "");
    JavaVMOption options[MOST_OPTIONS] = {{"exit", (void *)died}, {"abort", (void *)died}, {class_path, NULL}, {file, NULL}};
    JavaVMInitArgs arguments = {.version = JNI_VERSION_1_8, .nOptions = 4, .options = options};
    char *rest;
    for (char *word = strtok_r(given, " \t", &rest); word && arguments.nOptions < MOST_OPTIONS; word = strtok_r(NULL, " \t", &rest)) {
        options[arguments.nOptions++].optionString = word;
    }
    jint (*create_jvm)(JavaVM **, void **, void *);
    *(void **)&create_jvm = dlsym(library, "JNI_CreateJavaVM");
    JavaVM *jvm;
    char *locale = strdup(setlocale(LC_ALL, NULL));
    remember_host_signals();
    is_starting = true;
    bool started = create_jvm && create_jvm(&jvm, (void **)env, &arguments) == JNI_OK;
    is_starting = false;
    share_signals(started ? library : NULL);
    setlocale(LC_ALL, locale); /* The JVM takes the environment's, which would change the host's decimal mark. */
    free(locale);
    if (!started) {
        strcpy(message, "the JVM does not start, for the reason that it printed; it must be Java 17 or later, and MENISCUS_JAVA_OPTS valid");
    }
    return started ? MENISCUS_OK : MENISCUS_NO_JAVA;
}

int start_jvm(JNIEnv **env, jclass *bridge, void (*dies)(void), char *message) {
    char home[PATH_MAX], jars[PATH_MAX], path[PATH_MAX + 32];
    on_death = dies;
    find_java_home(home);
    find_jars(jars);
    snprintf(path, sizeof path, "%s/lib/server/libjvm.so", home);
    void *library = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    if (!library) {
        snprintf(message, MESSAGE_ROOM, "no JVM was found (%.1000s); install Java 17 or later, or set JAVA_HOME", dlerror());
        return MENISCUS_NO_JAVA;
    }
    int status = create(library, jars, env, message);
    if (status == MENISCUS_OK && !((*bridge = (**env)->FindClass(*env, "org/meniscus/host/internal/flat/Bridge")) && register_peers(*env))) {
        snprintf(message, MESSAGE_ROOM, "the jars in %.1000s are not Meniscus's, or the JVM is older than Java 17", jars);
        return MENISCUS_NO_JAVA;
    }
    return status;
}
