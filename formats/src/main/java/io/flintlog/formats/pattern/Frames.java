package io.flintlog.formats.pattern;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.spi.ByteOutput;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.security.CodeSource;
import org.jspecify.annotations.Nullable;

/** Writes the frames of stack traces and the jars that they come from, and remembers both as bytes. Not thread-safe. */
final class Frames {
    private static final int FRAME_SLOTS = 2048;
    private static final int CLASS_SLOTS = 1024;

    private final UserText text;
    private final String unknown;

    /** That of the thread which started the engine. It must not keep an undeployed application alive. */
    private final WeakReference<ClassLoader> loader =
            new WeakReference<>(Thread.currentThread().getContextClassLoader());

    private @Nullable ByteCache frames;
    private @Nullable ByteCache origins;

    /** The text stands for a jar or a version that is not known. */
    Frames(UserText text, String unknown) {
        this.text = text;
        this.unknown = unknown;
    }

    static void indent(int depth, ByteOutput out) {
        for (int i = 0; i < depth; i++) {
            out.write('\t');
        }
    }

    /** Writes "at" and the frame. */
    void write(StackTraceElement frame, ByteOutput out) {
        if (frames == null) {
            frames = new ByteCache(FRAME_SLOTS);
        }
        if (!frames.replay(frame, out)) {
            writeAndRemember("at " + frame, frames, frame, out);
        }
    }

    /** Writes {@code  ~[jar:version]}. The tilde says that the class was found by its name. */
    void writeOrigin(StackTraceElement frame, ByteOutput out) {
        if (origins == null) {
            origins = new ByteCache(CLASS_SLOTS);
        }
        String name = frame.getClassName();
        if (!origins.replay(name, out)) {
            Class<?> type = find(name, loader.get());
            type = type != null ? type : find(name, Frames.class.getClassLoader());
            writeAndRemember(" ~[" + jarOf(type) + ":" + versionOf(type) + "]", origins, name, out);
        }
    }

    private void writeAndRemember(String value, ByteCache cache, Object key, ByteOutput out) {
        int start = out.size();
        int marks = text.marks();
        text.write(value, out);
        if (text.marks() == marks) {
            cache.remember(key, out, start);
        }
    }

    private static @Nullable Class<?> find(String name, @Nullable ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError | RuntimeException notThere) {
            return null;
        }
    }

    /** The last part of the class's location: a jar's name, or a folder's with its slash. */
    private String jarOf(@Nullable Class<?> type) {
        CodeSource source = type == null ? null : type.getProtectionDomain().getCodeSource();
        URL location = source == null ? null : source.getLocation();
        if (location == null) {
            return unknown;
        }
        String path = location.toString().replace('\\', '/');
        return path.substring(path.lastIndexOf('/', path.length() - 2) + 1);
    }

    private String versionOf(@Nullable Class<?> type) {
        Package owner = type == null ? null : type.getPackage();
        return requireNonNullElse(owner == null ? null : owner.getImplementationVersion(), unknown);
    }
}
