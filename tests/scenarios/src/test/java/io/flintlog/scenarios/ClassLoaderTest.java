package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.Scope;
import io.flintlog.testsupport.Program;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.loader.WebappLoader;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.webresources.DirResourceSet;
import org.apache.catalina.webresources.JarResourceSet;
import org.apache.catalina.webresources.StandardRoot;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flintlog in a class loader that is closed while the JVM, and the thread that logged, live on. */
class ClassLoaderTest {
    @TempDir
    Path folder;

    public static final class Application {
        @SuppressWarnings("CheckReturnValue") // a scope that is never closed is the point
        public static void run(String habit) {
            try (Scope scope = Log.context("k", List.of(1))) {
                Log.warn("deployed {}", new Object()).cause(new Exception()).fire();
            }
            if (habit.contains("open-scope")) {
                Log.context("user", "ann");
            }
            if (habit.contains("shutdown")) {
                Flintlog.shutdown();
            }
        }
    }

    static final class Undeploy {
        public static void main(String[] args) throws Exception {
            WeakReference<ClassLoader> loader = args[0].equals("tomcat") ? inTomcat() : inPlainLoader(args[0]);
            while (loader.get() != null) {
                System.gc();
                LockSupport.parkNanos(50_000_000);
            }
            Thread.getAllStackTraces().keySet().stream()
                    .map(Thread::getName)
                    .filter(name -> name.startsWith("flintlog"))
                    .forEach(System.out::println);
        }

        private static List<Path> classPath() {
            return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .filter(entry -> !entry.isEmpty())
                    .map(Path::of)
                    .toList();
        }

        private static void run(ClassLoader loader, String habit) throws ReflectiveOperationException {
            Class<?> application = loader.loadClass(Application.class.getName());
            assertThat(loader.loadClass("io.flintlog.Log").getClassLoader()).isSameAs(loader);
            application.getMethod("run", String.class).invoke(null, habit);
        }

        private static WeakReference<ClassLoader> inPlainLoader(String habit) throws Exception {
            List<URL> urls = new ArrayList<>();
            for (Path entry : classPath()) {
                urls.add(entry.toUri().toURL());
            }
            try (URLClassLoader loader =
                    new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
                run(loader, habit);
                return new WeakReference<>(loader);
            }
        }

        /** A stopped Tomcat loader refuses even the JDK's classes. The server has no connector. */
        private static WeakReference<ClassLoader> inTomcat() throws ReflectiveOperationException, LifecycleException {
            Tomcat tomcat = new Tomcat();
            Context context = tomcat.addContext("", new File("").getAbsolutePath());
            StandardRoot root = new StandardRoot(context);
            for (Path entry : classPath()) {
                if (Files.isDirectory(entry)) {
                    root.addPreResources(new DirResourceSet(root, "/WEB-INF/classes", entry.toString(), "/"));
                } else if (entry.getFileName().toString().matches("(flintlog|jctools).*")) {
                    root.addPreResources(new JarResourceSet(root, "/WEB-INF/classes", entry.toString(), "/"));
                }
            }
            context.setResources(root);
            context.setLoader(new WebappLoader());
            tomcat.start();
            ClassLoader loader = context.getLoader().getClassLoader();
            run(loader, "open-scope");
            tomcat.getHost().removeChild(context);
            tomcat.stop();
            return new WeakReference<>(loader);
        }
    }

    private void assertCollected(String habit) throws Exception {
        Program.Result result = Program.java(
                        folder,
                        Undeploy.class,
                        "-Dflintlog.sink.file.path=app.log",
                        "-Dflintlog.sink.file.rotate.size=1MB",
                        habit)
                .finish();

        assertThat(result.output()).as("threads that are left").isEmpty();
        assertThat(folder.resolve("app.log")).content().contains("deployed").hasLineCount(1);
        assertThat(result.err()).doesNotContain("flintlog: ", "Exception in thread");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forgotten", "open-scope", "shutdown", "open-scope,shutdown"})
    void isCollectedWhateverRanBefore(String habit) throws Exception {
        assertCollected(habit);
    }

    @Test
    @Tag("slow")
    void isCollectedInTomcat() throws Exception {
        assertCollected("tomcat");
    }
}
