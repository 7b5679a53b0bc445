package io.flintlog.maven;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Gives each log call its file, line and method, and strips the calls below a level. */
@Mojo(
        name = "rewrite",
        defaultPhase = LifecyclePhase.PROCESS_CLASSES,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class RewriteMojo extends AbstractMojo {
    /** The folder whose classes are rewritten in place. */
    @Parameter(defaultValue = "${project.build.outputDirectory}", required = true)
    @Nullable
    File classes;

    /** Calls below this level are removed: trace, debug, verbose, info, warn, error, fatal or critical. */
    @Parameter(property = "flintlog.stripBelow", defaultValue = "trace")
    String stripBelow = "trace";

    /** Leaves the classes as they are. */
    @Parameter(property = "flintlog.skip", defaultValue = "false")
    boolean skip;

    @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true)
    List<String> classPath = List.of();

    /** For Maven. */
    public RewriteMojo() {}

    @Override
    public void execute() throws MojoExecutionException {
        int keptFrom = LogCalls.LEVELS.indexOf(stripBelow.strip().toLowerCase(Locale.ROOT));
        if (keptFrom < 0) {
            throw new MojoExecutionException(
                    "stripBelow is \"" + stripBelow + "\"; expected one of " + String.join(", ", LogCalls.LEVELS));
        }
        if (skip || classes == null || !classes.isDirectory()) {
            return;
        }
        try (Stream<Path> tree = Files.walk(classes.toPath())) {
            ClassRewriter rewriter = new ClassRewriter(keptFrom, hasSlf4jProvider());
            int changed = 0;
            for (Path file : tree.filter(path -> path.toString().endsWith(".class") && Files.isRegularFile(path))
                    .toList()) {
                changed += rewrite(file, rewriter) ? 1 : 0;
            }
            getLog().info("Rewrote the log calls of " + changed + " classes");
        } catch (IOException e) {
            throw new MojoExecutionException("cannot rewrite " + classes + ": " + e, e);
        }
    }

    /** Without it, a rewritten SLF4J call would name a class that is not there. */
    private boolean hasSlf4jProvider() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String element : classPath) {
            urls.add(new File(element).toURI().toURL());
        }
        try (URLClassLoader loader = new URLClassLoader(urls.toArray(new URL[0]), null)) {
            return loader.findResource(LogCalls.SLF4J_SITES + ".class") != null;
        }
    }

    private static boolean rewrite(Path file, ClassRewriter rewriter) throws IOException, MojoExecutionException {
        Optional<byte[]> rewritten;
        try {
            rewritten = rewriter.rewrite(Files.readAllBytes(file));
        } catch (RuntimeException e) {
            throw new MojoExecutionException("cannot rewrite " + file + ": " + e.getMessage(), e);
        }
        if (rewritten.isPresent()) {
            // A build that is interrupted must not leave half a class that looks up to date.
            Path next = file.resolveSibling(file.getFileName() + ".tmp");
            Files.move(Files.write(next, rewritten.get()), file, StandardCopyOption.REPLACE_EXISTING);
        }
        return rewritten.isPresent();
    }
}
