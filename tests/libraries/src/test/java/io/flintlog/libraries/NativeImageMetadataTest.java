package io.flintlog.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.xxhash.XXHashFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * Compares each jar's {@code META-INF/native-image} with its byte code and resources, in both directions. No image is
 * built, so this cannot show that the metadata is enough.
 */
class NativeImageMetadataTest {
    private static final String REFLECTION = "reflect-config.json";
    private static final Set<String> KEYS = Set.of(
            "name",
            "condition",
            "methods",
            "fields",
            "allDeclaredFields",
            "allPublicMethods",
            "allDeclaredMethods",
            "queryAllDeclaredMethods");

    /** Files of the application or of a library that Flintlog looks for on the class path. */
    private static final List<String> READ_FROM_OTHER_JARS = List.of(
            "flintlog.properties",
            "logback.xml",
            "logback-test.xml",
            "logback-spring.xml",
            "log4j2.xml",
            "log4j2-spring.yaml",
            "log4j2-test.properties",
            "log4j2.json",
            "log4j2.component.properties",
            "org/springframework/boot/logging/logback/defaults.xml");

    private static final Map<String, ClassNode> OWN_CLASSES = new HashMap<>();
    private static List<BuiltModule> modules;
    private static Set<String> loadersByName;

    @BeforeAll
    static void readModules() throws IOException {
        modules = BuiltModule.all();
        modules.forEach(module -> module.classes().forEach(type -> OWN_CLASSES.put(nameOf(type), type)));
        loadersByName = ReflectionUse.loadersByName(modules);
    }

    static List<BuiltModule> modules() {
        return modules;
    }

    private static String nameOf(ClassNode type) {
        return type.name.replace('/', '.');
    }

    private static ClassNode find(String name) {
        InputStream other = OWN_CLASSES.containsKey(name)
                ? null
                : ClassLoader.getSystemResourceAsStream(name.replace('.', '/') + ".class");
        return other == null ? OWN_CLASSES.get(name) : BuiltModule.parse(other);
    }

    private static List<String> names(List<JsonNode> entries) {
        return entries.stream().map(entry -> entry.get("name").asText()).toList();
    }

    private static List<String> registeredClasses() {
        return modules.stream()
                .flatMap(module -> names(module.metadata(REFLECTION, "")).stream())
                .toList();
    }

    private static List<JsonNode> members(JsonNode entry, String kind) {
        List<JsonNode> members = new ArrayList<>();
        entry.path(kind).forEach(members::add);
        return members;
    }

    private static List<Pattern> resourcePatterns(BuiltModule module) {
        return module.metadata("resource-config.json", "/resources/includes").stream()
                .map(entry -> Pattern.compile(entry.get("pattern").asText()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("modules")
    void everythingThatTheMetadataNamesExists(BuiltModule module) {
        assertThat(module.files())
                .filteredOn(file -> file.startsWith("META-INF/native-image") && !file.contains("/log4j-generated/"))
                .allMatch(file -> file.matches(
                        Pattern.quote(module.metadataFolder()) + "(reflect|resource|proxy|jni)-config\\.json"));
        ReflectionUse use = new ReflectionUse(module, loadersByName);
        List<JsonNode> entries = new ArrayList<>(module.metadata(REFLECTION, ""));
        entries.addAll(module.metadata("jni-config.json", ""));
        assertThat(entries).allSatisfy(entry -> {
            assertThat(KEYS).containsAll(entry::fieldNames);
            for (JsonNode name : List.of(entry.get("name"), entry.at("/condition/typeReachable"))) {
                assertThat(name.isMissingNode() || exists(name.asText(), module, use))
                        .as("class %s", name)
                        .isTrue();
            }
            ClassNode type = find(entry.get("name").asText());
            if (type != null) {
                assertMembersExist(entry, type);
            } else {
                assertThat(names(members(entry, "methods")))
                        .allMatch(name -> name.equals("<init>") || use.strings.contains(name));
            }
        });
    }

    /** An optional library is not on this class path, so its name must at least be one that the code has. */
    private static boolean exists(String name, BuiltModule module, ReflectionUse use) {
        return find(name.replace("[]", "")) != null
                || (!name.startsWith("io.flintlog.")
                        && (use.mentions(name) || module.files().contains("META-INF/services/" + name)));
    }

    private static void assertMembersExist(JsonNode entry, ClassNode type) {
        List<String> declared = type.methods.stream()
                .map(method -> method.name
                        + Stream.of(Type.getArgumentTypes(method.desc))
                                .map(Type::getClassName)
                                .toList())
                .toList();
        for (JsonNode method : entry.path("methods")) {
            assertThat(declared)
                    .contains(method.get("name").asText()
                            + members(method, "parameterTypes").stream()
                                    .map(JsonNode::asText)
                                    .toList());
        }
        for (String field : names(members(entry, "fields"))) {
            assertThat(type.fields).as("%s.%s", type.name, field).anyMatch(found -> found.name.equals(field));
        }
    }

    @ParameterizedTest
    @MethodSource("modules")
    void whatTheCodeLooksUpByNameIsRegistered(BuiltModule module) {
        ReflectionUse use = new ReflectionUse(module, loadersByName);

        List<String> classes = registeredClasses();
        List<String> methods = modules.stream()
                .flatMap(any -> any.metadata(REFLECTION, "").stream())
                .flatMap(entry -> names(members(entry, "methods")).stream())
                .toList();

        assertThat(Stream.concat(
                        use.classes.stream().filter(name -> !classes.contains(name)),
                        use.methods.stream().filter(name -> !methods.contains(name))))
                .as("missing from " + module.metadataFolder() + REFLECTION)
                .isEmpty();
    }

    @Test
    void theScanFindsDirectAndIndirectLookUps() {
        List<ReflectionUse> uses = modules.stream()
                .map(module -> new ReflectionUse(module, loadersByName))
                .toList();

        assertThat(uses.stream().flatMap(use -> use.classes.stream()))
                .contains("org.hibernate.Hibernate", "io.grpc.Grpc", "io.flintlog.internal.values.BeanTypes");
        assertThat(uses.stream().flatMap(use -> use.methods.stream())).contains("unproxy");
    }

    @ParameterizedTest
    @MethodSource("modules")
    void everyResourceIsIncludedAndEveryPatternHasAUse(BuiltModule module) {
        List<String> resources = module.files().stream()
                .filter(file -> !file.startsWith("META-INF/native-image/"))
                .toList();
        List<Pattern> patterns = resourcePatterns(module);

        assertThat(resources)
                .allMatch(
                        file -> patterns.stream()
                                .anyMatch(pattern -> pattern.matcher(file).matches()),
                        "in resource-config.json");
        assertThat(patterns)
                .allMatch(
                        pattern -> Stream.concat(resources.stream(), READ_FROM_OTHER_JARS.stream())
                                .anyMatch(pattern.asMatchPredicate()),
                        "matches something");
    }

    @Test
    void theUsualConfigurationFilesAreIncluded() {
        List<Pattern> patterns = modules.stream()
                .flatMap(module -> resourcePatterns(module).stream())
                .toList();

        assertThat(READ_FROM_OTHER_JARS)
                .allMatch(file -> patterns.stream()
                        .anyMatch(pattern -> pattern.matcher(file).matches()));
    }

    @ParameterizedTest
    @MethodSource("modules")
    void everyServiceProviderCanBeConstructed(BuiltModule module) {
        List<String> constructible = names(module.metadata(REFLECTION, "").stream()
                .filter(entry -> names(members(entry, "methods")).contains("<init>"))
                .toList());
        List<String> providers = module.files().stream()
                .filter(file -> file.startsWith("META-INF/services/") || file.equals("META-INF/spring.factories"))
                .flatMap(file -> Stream.of(
                        module.text(file).replaceAll("(?m)#.*|^.*=", "").split("[\\s,\\\\]+", -1)))
                .filter(name -> !name.isEmpty())
                .toList();

        assertThat(providers).isSubsetOf(constructible);
    }

    @ParameterizedTest
    @MethodSource("modules")
    void jnaCanBindEveryLibrary(BuiltModule module) {
        assertThat(module.metadata("proxy-config.json", "").stream()
                        .map(proxy -> proxy.at("/interfaces/0").asText()))
                .containsExactlyInAnyOrderElementsOf(module.classes().stream()
                        .filter(type -> type.interfaces.contains("com/sun/jna/Library"))
                        .map(NativeImageMetadataTest::nameOf)
                        .toList());
        assertThat(names(module.metadata("jni-config.json", "")))
                .containsExactlyInAnyOrderElementsOf(module.classes().stream()
                        .filter(type ->
                                type.methods.stream().anyMatch(method -> (method.access & Opcodes.ACC_NATIVE) != 0))
                        .map(NativeImageMetadataTest::nameOf)
                        .toList());
    }

    @Test
    void theCodecsThatLz4LoadsByNameAreRegistered() {
        LZ4Factory lz4 = LZ4Factory.safeInstance();
        XXHashFactory hashes = XXHashFactory.safeInstance();

        assertThat(Stream.of(
                        lz4.fastCompressor(),
                        lz4.highCompressor(),
                        lz4.fastDecompressor(),
                        lz4.safeDecompressor(),
                        hashes.hash32(),
                        hashes.hash64()))
                .map(codec -> codec.getClass().getName())
                .isSubsetOf(registeredClasses());
    }
}
