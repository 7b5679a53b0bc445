package io.flintlog.maven;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Removes the log calls of one method that are below a level, with their constant text, and makes the checks of those
 * levels false. Other arguments are still evaluated, as for a disabled call, since they may have effects.
 */
final class Stripping {
    private final MethodNode method;
    private final int keptFrom;
    private final AbstractInsnNode[] instructions;
    private final @Nullable Frame<SourceValue>[] frames;

    /** The calls whose result is a stripped event. */
    private final Set<AbstractInsnNode> stripped = new HashSet<>();

    Stripping(String owner, MethodNode method, int keptFrom) {
        this.method = method;
        this.keptFrom = keptFrom;
        this.instructions = method.instructions.toArray();
        try {
            this.frames = new Analyzer<>(new SourceInterpreter()).analyze(owner, method);
        } catch (AnalyzerException e) {
            throw new IllegalArgumentException("the code of " + method.name + " is not valid: " + e.getMessage(), e);
        }
    }

    /** Returns whether anything changed. */
    boolean apply() {
        for (int i = 0; i < instructions.length; i++) {
            Frame<SourceValue> frame = frames[i];
            if (frame != null && instructions[i] instanceof MethodInsnNode call) {
                List<SourceValue> operands = operands(call, frame);
                int rank = rankOf(call, operands);
                if ((rank >= 0 && rank < keptFrom) || continuesStrippedEvent(call, operands)) {
                    remove(call, operands);
                }
            }
        }
        return !stripped.isEmpty();
    }

    /** The receiver, if there is one, and the arguments. */
    private static List<SourceValue> operands(MethodInsnNode call, Frame<SourceValue> frame) {
        int count = Type.getArgumentTypes(call.desc).length + (call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1);
        return IntStream.range(frame.getStackSize() - count, frame.getStackSize())
                .mapToObj(frame::getStack)
                .toList();
    }

    /** The rank of the level that the call logs at or asks about; -1 if it is no such call, or that is not constant. */
    private static int rankOf(MethodInsnNode call, List<SourceValue> operands) {
        if (call.owner.equals(LogCalls.SLF4J_LOGGER) && call.getOpcode() == Opcodes.INVOKEINTERFACE) {
            return LogCalls.LEVELS.indexOf(
                    call.name.replaceAll("^at|^is|Enabled$", "").toLowerCase(Locale.ROOT));
        }
        if (!LogCalls.isFlintlogs(call)) {
            return -1;
        }
        if (!call.name.equals("at") && !call.name.equals("isEnabled")) {
            return LogCalls.LEVELS.indexOf(call.name);
        }
        SourceValue level = operands.get(call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1);
        return soleSource(level) instanceof FieldInsnNode constant && constant.owner.equals(LogCalls.LEVEL)
                ? LogCalls.LEVELS.indexOf(constant.name.toLowerCase(Locale.ROOT))
                : -1;
    }

    private boolean continuesStrippedEvent(MethodInsnNode call, List<SourceValue> operands) {
        return (call.owner.equals(LogCalls.EVENT) || call.owner.equals(LogCalls.SLF4J_EVENT))
                && call.getOpcode() == Opcodes.INVOKEINTERFACE
                && (call.desc.endsWith(")V") || call.desc.endsWith(")L" + call.owner + ";"))
                && stripped.containsAll(operands.get(0).insns);
    }

    private static @Nullable AbstractInsnNode soleSource(SourceValue value) {
        return value.insns.size() == 1 ? value.insns.iterator().next() : null;
    }

    private void remove(MethodInsnNode call, List<SourceValue> operands) {
        InsnList code = new InsnList();
        for (int i = operands.size() - 1; i >= 0; i--) {
            code.add(new InsnNode(operands.get(i).size == 2 ? Opcodes.POP2 : Opcodes.POP));

            if (soleSource(operands.get(i)) instanceof LdcInsnNode constant
                    && constant.cst instanceof String
                    && !isDuplicated(constant)) {
                constant.cst = "";
            }
        }
        Type result = Type.getReturnType(call.desc);
        if (result.equals(Type.BOOLEAN_TYPE)) {
            code.add(new InsnNode(Opcodes.ICONST_0));
        } else if (result.equals(Type.getObjectType(LogCalls.EVENT))) {
            code.add(
                    new MethodInsnNode(Opcodes.INVOKESTATIC, LogCalls.SITES, "stripped", "()L" + LogCalls.EVENT + ";"));
        } else if (!result.equals(Type.VOID_TYPE)) {
            code.add(new MethodInsnNode(
                    Opcodes.INVOKESTATIC,
                    "org/slf4j/spi/NOPLoggingEventBuilder",
                    "singleton",
                    "()L" + LogCalls.SLF4J_EVENT + ";"));
        }
        method.instructions.insertBefore(call, code);
        method.instructions.remove(call);
        stripped.add(call);
    }

    /** As in {@code log.debug(text = "constant")}, where the constant has a second use. */
    private static boolean isDuplicated(LdcInsnNode constant) {
        AbstractInsnNode next = constant.getNext();
        while (next != null && next.getOpcode() < 0) {
            next = next.getNext();
        }
        return next != null && next.getOpcode() >= Opcodes.DUP && next.getOpcode() <= Opcodes.DUP2_X2;
    }
}
