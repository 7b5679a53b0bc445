package ch.qos.logback.core.status;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.NullMarked;

/**
 * Lets the Logstash encoder's {@code StructuredArguments} load once Logback is gone. The JVM's verifier needs Logback's
 * interface {@code Status} for it, though no call uses that. This defines an empty one, and has to be in its package to
 * do so. A class file of that name would hide the real interface where Logback is present.
 */
@NullMarked
public final class FlintlogStandIn {
    private static final int JAVA_8 = 52;
    private static final int UTF8 = 1;
    private static final int CLASS = 7;
    private static final int PUBLIC_ABSTRACT_INTERFACE = 0x0601;

    private FlintlogStandIn() {}

    /** The SLF4J provider calls this by name, if it finds the encoder and no Logback. */
    public static void defineStatus() throws IOException, IllegalAccessException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(0xCAFEBABE);
        out.writeInt(JAVA_8);
        // The constant pool, which counts from 1: two names, each followed by its class.
        out.writeShort(5);
        int index = 1;
        for (String name : new String[] {"ch/qos/logback/core/status/Status", "java/lang/Object"}) {
            out.writeByte(UTF8);
            out.writeUTF(name);
            out.writeByte(CLASS);
            out.writeShort(index);
            index += 2;
        }
        out.writeShort(PUBLIC_ABSTRACT_INTERFACE);
        out.writeShort(2);
        out.writeShort(4);
        // No interfaces, fields, methods or attributes.
        out.writeLong(0);
        MethodHandles.lookup().defineClass(bytes.toByteArray());
    }
}
