package org.meniscus.launcher.subject;

import java.nio.charset.StandardCharsets;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.osgi.framework.hooks.weaving.WeavingHook;
import org.osgi.framework.hooks.weaving.WovenClass;

/** Karaf 4.4 checks roles through Subject.getSubject, which throws from Java 23 on. This sends those calls to {@link Subjects} as its classes load. */
public final class SubjectWeaver implements WeavingHook {
    /** Returns whether this JVM needs it. */
    public static boolean isNeeded() {
        return Runtime.version().feature() >= 23;
    }

    @Override
    public void weave(WovenClass woven) {
        if (woven.getClassName().startsWith("org.apache.karaf.")
                && new String(woven.getBytes(), StandardCharsets.ISO_8859_1).contains("javax/security/auth/Subject")) {
            ClassWriter writer = new ClassWriter(0);
            new ClassReader(woven.getBytes()).accept(new Redirection(writer), 0);
            woven.setBytes(writer.toByteArray());
            woven.getDynamicImports().add(Subjects.class.getPackageName());
        }
    }

    private static final class Redirection extends ClassVisitor {
        Redirection(ClassVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] exceptions) {
            return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, exceptions)) {
                @Override
                public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
                    boolean isOurs = (owner.equals("javax/security/auth/Subject") && method.equals("getSubject"))
                            || (owner.endsWith("/JaasHelper") && method.equals("doAs"));
                    super.visitMethodInsn(
                            opcode, isOurs ? Type.getInternalName(Subjects.class) : owner, method, type, isInterface);
                }
            };
        }
    }
}
