package io.flintlog.internal.config;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Explains why the service loader found no provider from one of Flintlog's own artifacts. */
public final class MissingProviders {
    private record Provider(String service, String className) {}

    private static final String SINKS = "io.flintlog.spi.SinkProvider";

    private static final Map<String, Provider> BY_ARTIFACT = Map.of(
            "flintlog-formats",
            new Provider("io.flintlog.spi.FormatProvider", "io.flintlog.formats.StandardFormats"),
            "flintlog-recorder",
            new Provider(
                    "io.flintlog.internal.dispatch.Recorder$Provider",
                    "io.flintlog.recorder.write.FlightRecorderProvider"),
            "flintlog-rotation",
            new Provider(SINKS, "io.flintlog.rotation.FileSinkProvider"),
            "flintlog-mcp",
            new Provider(SINKS, "io.flintlog.mcp.McpSinkProvider"),
            "flintlog-sinks-native",
            new Provider(SINKS, "io.flintlog.os.NativeSinkProvider"),
            "flintlog-sinks-network",
            new Provider(SINKS, "io.flintlog.network.NetworkSinkProvider"));

    private MissingProviders() {}

    /** The cause, as the rest of a sentence such as "the recorder …". */
    public static String explain(String artifactId) {
        Provider provider = requireNonNull(BY_ARTIFACT.get(artifactId), artifactId);
        String artifact = "io.flintlog:" + artifactId;
        ClassLoader loader = loaderOf(provider);
        if (loader == null) {
            return "needs the artifact " + artifact;
        }
        if (isListed(provider, loader)) {
            return "is in " + artifact + ", which is present but cannot be loaded; check that its dependencies are"
                    + " there and that all Flintlog artifacts have one version";
        }
        return "is in " + artifact + ", which is present, but META-INF/services/" + provider.service()
                + " does not list it; merge the service files when you build the jar"
                + " (Maven Shade: ServicesResourceTransformer; Gradle Shadow: mergeServiceFiles())";
    }

    /** Looks for the class file, since loading the class may be the very thing that fails. */
    private static @Nullable ClassLoader loaderOf(Provider provider) {
        String classFile = provider.className().replace('.', '/') + ".class";
        ClassLoader[] loaders = {
            MissingProviders.class.getClassLoader(), Thread.currentThread().getContextClassLoader()
        };
        for (ClassLoader loader : loaders) {
            if (loader != null && loader.getResource(classFile) != null) {
                return loader;
            }
        }
        return null;
    }

    private static boolean isListed(Provider provider, ClassLoader loader) {
        try {
            for (URL file : Collections.list(loader.getResources("META-INF/services/" + provider.service()))) {
                try (InputStream in = file.openStream()) {
                    String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
                    if (text.lines().anyMatch(line -> line.strip().equals(provider.className()))) {
                        return true;
                    }
                }
            }
            return false;
        } catch (IOException unreadable) {
            return false;
        }
    }
}
