package org.meniscus.launcher;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Principal;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.Objects;
import java.util.Set;
import javax.security.auth.Subject;
import org.meniscus.launcher.subject.SubjectWeaver;
import org.meniscus.launcher.subject.Subjects;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Runs the commands of the standard input in a shell without a terminal. That shell's classes are a bundle's, so they are called by name. */
final class Script {
    private static final String SHELL = "org.apache.karaf.shell.api.console.";
    private static final Set<String> LAST_WORDS = Set.of("logout", "exit", "shell:logout");

    private final PrintStream out;
    private final PrintStream err;
    private final InputStream in = System.in;

    /** Takes the process's own streams, so make it before Karaf replaces them. */
    Script() {
        out = new PrintStream(new PlainText(System.out), true, StandardCharsets.UTF_8);
        err = new PrintStream(new PlainText(System.err), true, StandardCharsets.UTF_8);
    }

    /** Returns 1 if any command has failed, and else 0. */
    @SuppressWarnings("removal")
    int run(BundleContext context) throws ReflectiveOperationException, PrivilegedActionException {
        Subject local = new Subject();
        for (String role : context.getProperty("karaf.local.roles").split(",", -1)) {
            local.getPrincipals().add(principal("Role", role.strip()));
        }
        local.getPrincipals().add(principal("User", "karaf"));
        PrivilegedExceptionAction<Integer> all = () -> runAll(context);
        return SubjectWeaver.isNeeded() ? Subjects.doAs(local, all) : Subject.doAs(local, all);
    }

    private static Principal principal(String kind, String name) throws ReflectiveOperationException {
        return Class.forName("org.apache.karaf.jaas.boot.principal." + kind + "Principal")
                .asSubclass(Principal.class)
                .getConstructor(String.class)
                .newInstance(name);
    }

    private int runAll(BundleContext context) throws ReflectiveOperationException, IOException, InvalidSyntaxException {
        ServiceReference<?> factory = context.getAllServiceReferences(SHELL + "SessionFactory", null)[0];
        Object session = factory.getBundle()
                .loadClass(SHELL + "SessionFactory")
                .getMethod("create", InputStream.class, PrintStream.class, PrintStream.class)
                .invoke(context.getService(factory), InputStream.nullInputStream(), out, err);
        Method execute = factory.getBundle().loadClass(SHELL + "Session").getMethod("execute", CharSequence.class);
        execute.invoke(session, Files.readString(Path.of(System.getProperty("karaf.etc"), "shell.init.script")));
        BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        int exitCode = 0;
        int number = 0;
        String open = "";
        for (String line = lines.readLine();
                line != null && !LAST_WORDS.contains(open + line.strip());
                line = lines.readLine()) {
            number++;
            String command = open + line;
            open = "";
            try {
                Object result = command.isBlank() ? null : execute.invoke(session, command);
                if (result != null) {
                    out.println(result);
                }
            } catch (InvocationTargetException e) {
                Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                if (cause.getClass().getSimpleName().equals("EOFError")
                        || String.valueOf(cause.getMessage()).startsWith("Eof found")) {
                    open = command + "\n";
                } else {
                    err.println("error: line " + number + ": " + Objects.requireNonNullElse(cause.getMessage(), cause));
                    exitCode = 1;
                }
            }
        }
        if (!open.isEmpty()) {
            err.println("error: line " + number + ": the input ends within a quote or a bracket");
            return 1;
        }
        return exitCode;
    }
}
