package io.flintlog.maven;

import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites one class. No change adds a branch or outlives its statement, so the stack map frames stay true. */
record ClassRewriter(int keptFrom, boolean locatesSlf4j) {
    /** Empty if there is nothing to change, as in a class that has been rewritten. */
    Optional<byte[]> rewrite(byte[] classFile) {
        if (!LogCalls.mayBeIn(classFile)) {
            return Optional.empty();
        }
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, 0);
        boolean changed = false;
        for (MethodNode method : type.methods) {
            changed |= keptFrom > 0 && new Stripping(type.name, method, keptFrom).apply();
            changed |= new Locating(type, method, locatesSlf4j).apply();
        }
        if (!changed) {
            return Optional.empty();
        }
        // A new constant pool, without the text of stripped calls.
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return Optional.of(writer.toByteArray());
    }
}
