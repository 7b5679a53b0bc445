import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.ClassFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiMethod;
import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtNewMethod;
import javassist.Modifier;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;

/** Compares the public API of two built source trees: the release's, and the current one. Run it with check-api. */
final class ApiCheck {
    /** The public packages and classes that no module-info exports. */
    private static final Set<String> ALSO_PUBLIC = Set.of(
            "io.flintlog.testing",
            "io.flintlog.slf4j.JulBridge",
            "io.flintlog.slf4j.FlintlogServiceProvider",
            "io.flintlog.logback.FlintlogAppender",
            "io.flintlog.log4j.FlintlogAppender",
            "io.flintlog.jul.FlintlogHandler");

    /** Interfaces that are not sealed, but that only the engine implements. They may gain abstract methods. */
    private static final Set<String> IMPLEMENTED_BY_THE_ENGINE = Set.of(
            "io.flintlog.spi.Backlog",
            "io.flintlog.spi.Batch",
            "io.flintlog.spi.Failure",
            "io.flintlog.spi.Fields",
            "io.flintlog.spi.FormatContext",
            "io.flintlog.spi.LogEvent",
            "io.flintlog.spi.Service",
            "io.flintlog.spi.Settings",
            "io.flintlog.spi.SinkContext");

    private static final Set<JApiCompatibilityChangeType> NEW_ABSTRACT_METHOD = Set.of(
            JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
            JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

    /** A published artifact: a jar with its class path, or a POM with the artifacts whose versions it manages. */
    record Artifact(Path file, List<String> classPath, List<String> managed) {}

    public static void main(String[] args) throws Exception {
        Map<String, Artifact> released = published(Path.of(args[0]));
        Map<String, Artifact> current = published(Path.of(args[1]));
        checkItself(released);

        List<String> breaks = breaks(released, current);
        if (!breaks.isEmpty()) {
            System.err.println("These changes break the released API:");
            breaks.forEach(line -> System.err.println("  " + line));
            System.exit(1);
        }
        System.out.println("The public API of all " + released.size() + " released artifacts is intact.");
    }

    private static Map<String, Artifact> published(Path root) throws Exception {
        Map<String, Artifact> artifacts = new TreeMap<>();
        String version = select(root.resolve("pom.xml"), "/project/version | /project/parent/version").get(0);
        for (String module : select(root.resolve("pom.xml"), "/project/modules/module")) {
            Path pom = root.resolve(module).resolve("pom.xml");
            if (select(pom, "/project/properties/maven.install.skip").contains("true")) {
                continue;
            }
            String name = select(pom, "/project/artifactId").get(0);
            String group = select(pom, "/project/groupId | /project[not(groupId)]/parent/groupId").get(0);
            Path target = pom.resolveSibling("target");
            artifacts.put(
                    group + ":" + name,
                    select(pom, "/project/packaging").contains("pom")
                            ? new Artifact(pom, List.of(), select(pom, "//dependencyManagement//artifactId"))
                            : new Artifact(
                                    target.resolve(name + "-" + version + ".jar"),
                                    List.of(Files.readString(target.resolve("api-classpath"))
                                            .split(File.pathSeparator)),
                                    List.of()));
        }
        return artifacts;
    }

    private static List<String> select(Path xml, String path) throws Exception {
        var document = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml.toFile());
        var nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, document, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }

    private static List<String> breaks(Map<String, Artifact> released, Map<String, Artifact> current) {
        List<String> breaks = new ArrayList<>();
        released.forEach((name, before) -> {
            Artifact after = current.get(name);
            if (after == null) {
                breaks.add(name + ": ARTIFACT_REMOVED");
            } else if (before.file().endsWith("pom.xml")) {
                before.managed().stream()
                        .filter(managed -> !after.managed().contains(managed))
                        .forEach(managed -> breaks.add(managed + ": REMOVED_FROM_BOM"));
            } else {
                compareJars(before, after, breaks);
            }
        });
        return breaks;
    }

    private static void compareJars(Artifact before, Artifact after, List<String> breaks) {
        ModuleDescriptor oldModule = module(before);
        ModuleDescriptor newModule = module(after);
        if (!oldModule.name().equals(newModule.name())) {
            breaks.add(oldModule.name() + ": MODULE_RENAMED");
        }
        Set<String> api = exported(oldModule);
        api.stream()
                .filter(name -> !newModule.isAutomatic() && !exported(newModule).contains(name))
                .forEach(name -> breaks.add(name + ": PACKAGE_NO_LONGER_EXPORTED"));
        api.addAll(ALSO_PUBLIC);

        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(withItself(before));
        options.setNewClassPath(withItself(after));
        ClassFilter isPublic = type -> api.contains(type.getPackageName()) || api.contains(type.getName());
        options.getFilters().getIncludes().add(isPublic);
        for (JApiClass type : new JarArchiveComparator(options).compare(archive(before), archive(after))) {
            if (type.getOldClass().isPresent()) {
                collectBreaks(type, breaks);
            }
        }
    }

    private static void collectBreaks(JApiClass type, List<String> breaks) {
        String name = type.getFullyQualifiedName();
        boolean closed = isSealed(type.getOldClass().orElseThrow()) || IMPLEMENTED_BY_THE_ENGINE.contains(name);
        if (!closed && type.getNewClass().filter(ApiCheck::isSealed).isPresent()) {
            breaks.add(name + ": CLASS_NOW_SEALED");
        }
        Set<JApiCompatibilityChangeType> allowed = closed ? NEW_ABSTRACT_METHOD : Set.of();
        collectBreaks(name, type, allowed, breaks);
        collectBreaks(name + " superclass", type.getSuperclass(), allowed, breaks);
        type.getInterfaces()
                .forEach(part -> collectBreaks(name + " as " + part.getFullyQualifiedName(), part, allowed, breaks));
        type.getConstructors().forEach(part -> collectBreaks(name + " constructor", part, allowed, breaks));
        type.getFields().forEach(part -> collectBreaks(name + "." + part.getName(), part, allowed, breaks));
        for (JApiMethod method : type.getMethods()) {
            String parameters = method.getParameters().stream()
                    .map(parameter -> parameter.getType())
                    .collect(Collectors.joining(", ", "(", ")"));
            boolean optionalElement = method.getNewMethod()
                    .filter(added -> added.getMethodInfo2().getAttribute("AnnotationDefault") != null)
                    .isPresent();
            collectBreaks(
                    name + "." + method.getName() + parameters,
                    method,
                    optionalElement ? NEW_ABSTRACT_METHOD : allowed,
                    breaks);
        }
    }

    private static void collectBreaks(
            String where, JApiCompatibility part, Set<JApiCompatibilityChangeType> allowed, List<String> breaks) {
        part.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .filter(change -> !allowed.contains(change.getType()))
                .forEach(change -> breaks.add(where + ": " + change.getType()));
    }

    private static boolean isSealed(CtClass type) {
        return type.getClassFile2().getAttribute("PermittedSubclasses") != null;
    }

    private static ModuleDescriptor module(Artifact artifact) {
        return ModuleFinder.of(artifact.file()).findAll().stream()
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(artifact.file() + " has not been built"))
                .descriptor();
    }

    private static Set<String> exported(ModuleDescriptor module) {
        return module.exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static List<String> withItself(Artifact artifact) {
        List<String> classPath = new ArrayList<>(List.of(artifact.file().toString()));
        artifact.classPath().stream().filter(entry -> !entry.isBlank()).forEach(classPath::add);
        return classPath;
    }

    private static JApiCmpArchive archive(Artifact artifact) {
        return new JApiCmpArchive(artifact.file().toFile(), "0.0.0");
    }

    // The check's own test: it edits copies of the released jars, and must find exactly the edits that are breaks.

    private interface Edit {
        void apply(CtClass type) throws Exception;
    }

    private static void checkItself(Map<String, Artifact> released) throws Exception {
        Edit addMethod = type -> type.addMethod(CtNewMethod.abstractMethod(CtClass.voidType, "added", null, null, type));
        Edit addDefault = type -> type.addMethod(CtNewMethod.make("public void added() {}", type));
        Edit hide = type -> type.setModifiers(Modifier.setPackage(type.getModifiers()));
        expect(released, "engine", "io.flintlog.Log", remove("info"), "METHOD_REMOVED");
        expect(released, "recorder", "io.flintlog.recorder.RecordingReader", remove("open"), "METHOD_REMOVED");
        expect(released, "testing", "io.flintlog.testing.CapturedLogs", remove("events"), "METHOD_REMOVED");
        expect(released, "slf4j", "io.flintlog.slf4j.JulBridge", hide, "CLASS_");
        expect(released, "engine", "io.flintlog.spi.Sink", addMethod, "METHOD_ADDED_TO_INTERFACE");
        expect(released, "engine", "io.flintlog.spi.Sink", addDefault, null);
        expect(released, "engine", "io.flintlog.spi.Batch", addMethod, null);
        expect(released, "engine", "io.flintlog.Logger", addMethod, null);

        Map<String, Artifact> engine = Map.of("engine", released.get("io.flintlog:flintlog-engine"));
        expect("a removed artifact", breaks(engine, Map.of()), "ARTIFACT_REMOVED");
    }

    private static Edit remove(String method) {
        return type -> type.removeMethod(type.getDeclaredMethod(method));
    }

    private static void expect(Map<String, Artifact> released, String module, String name, Edit edit, String expected)
            throws Exception {
        Artifact before = released.get("io.flintlog:flintlog-" + module);
        ClassPool pool = new ClassPool(true);
        for (String entry : withItself(before)) {
            pool.appendClassPath(entry);
        }
        CtClass type = pool.get(name);
        edit.apply(type);

        Path folder = Files.createTempDirectory("api-check");
        Path copy = Files.copy(before.file(), folder.resolve(before.file().getFileName()));
        try {
            try (FileSystem jar = FileSystems.newFileSystem(copy)) {
                Files.write(jar.getPath(name.replace('.', '/') + ".class"), type.toBytecode());
            }
            List<String> breaks = new ArrayList<>();
            compareJars(before, new Artifact(copy, before.classPath(), List.of()), breaks);
            expect("an edit of " + name, breaks, expected);
        } finally {
            Files.delete(copy);
            Files.delete(folder);
        }
    }

    /** A null expectation means that there must be no break. */
    private static void expect(String what, List<String> breaks, String expected) {
        if (expected == null ? !breaks.isEmpty() : breaks.stream().noneMatch(line -> line.contains(expected))) {
            throw new AssertionError("The API check is broken: " + what + " gave " + breaks + ", not " + expected);
        }
    }
}
