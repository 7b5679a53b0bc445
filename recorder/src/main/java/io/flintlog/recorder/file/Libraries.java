package io.flintlog.recorder.file;

import java.io.IOException;

/** Names the library that an application has excluded. The ring is written and read with none. */
public final class Libraries {
    private Libraries() {}

    /** Throws unless snapshots can be written and read. */
    public static void requireForSnapshots() throws IOException {
        requireJackson();
        require(
                "com.fasterxml.jackson.dataformat.cbor.CBORFactory",
                "com.fasterxml.jackson.dataformat:jackson-dataformat-cbor");
        require("net.jpountz.lz4.LZ4Factory", "at.yawk.lz4:lz4-java");
    }

    static void requireJackson() throws IOException {
        require("com.fasterxml.jackson.databind.JsonNode", "com.fasterxml.jackson.core:jackson-databind");
    }

    private static void require(String className, String artifact) throws IOException {
        try {
            Class.forName(className, false, Libraries.class.getClassLoader());
        } catch (ClassNotFoundException | NoClassDefFoundError missing) {
            throw new IOException("this needs the artifact " + artifact);
        }
    }
}
