package io.flintlog.maven;

import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Hands each log call of one method its call site, as a constant. */
record Locating(ClassNode type, MethodNode method, boolean locatesSlf4j) {
    /** Returns whether anything changed. */
    boolean apply() {
        boolean changed = false;
        boolean slf4jCallIsLocated = false;
        int line = -1;
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof LineNumberNode number) {
                line = number.line;
            } else if (instruction instanceof MethodInsnNode call) {
                if (endsAnEvent(call)) {
                    replace(call, site(line));
                    changed = true;
                } else if (locatesSlf4j && logsToSlf4j(call) && !slf4jCallIsLocated) {
                    locateReceiver(call, site(line));
                    changed = true;
                }
                slf4jCallIsLocated = call.owner.equals(LogCalls.SLF4J_SITES);
            }
        }
        return changed;
    }

    private String site(int line) {
        return String.join(
                ";",
                type.name.replace('/', '.'),
                method.name,
                Integer.toString(line),
                Objects.requireNonNullElse(type.sourceFile, ""));
    }

    private static boolean endsAnEvent(MethodInsnNode call) {
        return (call.owner.equals(LogCalls.EVENT) && call.name.equals("fire"))
                || (call.owner.equals(LogCalls.TIMER) && call.name.equals("close"));
    }

    /** A call to {@code super} must keep its receiver. */
    private static boolean logsToSlf4j(MethodInsnNode call) {
        return call.getOpcode() == Opcodes.INVOKEINTERFACE
                && ((call.owner.equals(LogCalls.SLF4J_LOGGER) && LogCalls.LEVELS.contains(call.name))
                        || (call.owner.equals(LogCalls.SLF4J_EVENT) && call.name.equals("log")));
    }

    private void replace(MethodInsnNode call, String site) {
        method.instructions.insertBefore(call, new LdcInsnNode(site));
        method.instructions.set(
                call,
                new MethodInsnNode(
                        Opcodes.INVOKESTATIC, LogCalls.SITES, call.name, "(L" + call.owner + ";Ljava/lang/String;)V"));
    }

    /** The receiver lies under the arguments, all of them references, which wait in fresh local variables. */
    private void locateReceiver(MethodInsnNode call, String site) {
        int arguments = Type.getArgumentTypes(call.desc).length;
        String receiver = "L" + call.owner + ";";
        InsnList code = new InsnList();
        for (int i = arguments - 1; i >= 0; i--) {
            code.add(new VarInsnNode(Opcodes.ASTORE, method.maxLocals + i));
        }
        code.add(new LdcInsnNode(site));
        code.add(new MethodInsnNode(
                Opcodes.INVOKESTATIC, LogCalls.SLF4J_SITES, "at", "(" + receiver + "Ljava/lang/String;)" + receiver));
        for (int i = 0; i < arguments; i++) {
            code.add(new VarInsnNode(Opcodes.ALOAD, method.maxLocals + i));
        }
        method.instructions.insertBefore(call, code);
    }
}
