package org.meniscus.launcher.subject;

import java.security.AccessControlContext;
import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import javax.security.auth.Subject;
import org.jspecify.annotations.Nullable;

/** Who runs a command, as Java kept it up to version 22: with the thread, and passed on to those that it starts. Karaf's shell is woven to ask here. */
@SuppressWarnings("removal")
public final class Subjects {
    private static final InheritableThreadLocal<@Nullable Subject> CURRENT = new InheritableThreadLocal<>();

    private Subjects() {}

    /** Stands in for the method of {@link Subject}. */
    public static @Nullable Subject getSubject(AccessControlContext unused) {
        return CURRENT.get();
    }

    /** Stands in for the method of Karaf's JaasHelper. */
    public static <T> T doAs(Subject subject, PrivilegedAction<T> action) {
        Subject before = CURRENT.get();
        CURRENT.set(subject);
        try {
            return action.run();
        } finally {
            CURRENT.set(before);
        }
    }

    /** Stands in for the method of Karaf's JaasHelper. */
    public static <T> T doAs(Subject subject, PrivilegedExceptionAction<T> action) throws PrivilegedActionException {
        Subject before = CURRENT.get();
        CURRENT.set(subject);
        try {
            return action.run();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new PrivilegedActionException(e);
        } finally {
            CURRENT.set(before);
        }
    }
}
