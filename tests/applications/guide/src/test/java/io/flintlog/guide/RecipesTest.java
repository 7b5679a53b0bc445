package io.flintlog.guide;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.guide.Pom.Dependency;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The applications beside this module run with Maven's class path. Gradle's recipe must give them the same logging. */
@Tag("slow")
class RecipesTest {
    private static final Path CHECKOUT = Path.of("../../..");
    private static final String LOGBACK = "implementation 'ch.qos.logback:logback-classic:1.6.8'";

    private static GradleBuild gradle;

    /** Gradle keeps files in its home open until the JVM ends, so the folder is left to the next clean build. */
    @BeforeAll
    static void publishThisCheckout() throws IOException {
        gradle = new GradleBuild(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "gradle"), CHECKOUT);
    }

    /** The guide's heading, the application, and what its build had for logging before the move. */
    static Stream<Arguments> recipes() {
        return Stream.of(
                Arguments.of("Spring Boot", "spring-boot-3", ""),
                Arguments.of("Spring Boot", "spring-boot-4", ""),
                Arguments.of("Logback", "micronaut", LOGBACK),
                Arguments.of("Logback", "hibernate", LOGBACK),
                Arguments.of("Logback", "otel-agent", LOGBACK),
                Arguments.of("ZooKeeper", "zookeeper", ""),
                Arguments.of("Dropwizard", "dropwizard", ""),
                Arguments.of("Kafka", "kafka", ""));
    }

    private static String snippet(String heading, String language) throws IOException {
        Matcher block = Pattern.compile(
                        "(?s)\n### " + Pattern.quote(heading) + "\n(?:(?!\n##).)*?```" + language + "\n(.*?)```")
                .matcher(Files.readString(CHECKOUT.resolve("docs/migrating.md")).replace("\r", ""));
        assertThat(block.find()).as("%s under %s", language, heading).isTrue();
        return block.group(1);
    }

    private static List<Dependency> mavenRecipe(String heading) throws IOException {
        return Pom.parse("<project><dependencies>" + snippet(heading, "xml") + "</dependencies></project>")
                .dependencies();
    }

    private static Pom pomOf(String application) throws IOException {
        return Pom.read(Path.of("..", application, "pom.xml"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("recipes")
    void theApplicationHasTheMavenRecipeAndNoOtherExclusion(String heading, String application) throws IOException {
        List<Dependency> recipe = mavenRecipe(heading);

        assertThat(recipe).isNotEmpty();
        assertThat(pomOf(application).dependencies())
                .containsAll(recipe)
                .filteredOn(dependency -> !dependency.exclusions().isEmpty()
                        && !dependency.scope().equals("test"))
                .isSubsetOf(recipe);
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("recipes")
    void theGradleRecipeGivesTheSameLoggingLibraries(String heading, String application, String before)
            throws IOException {
        Pom pom = pomOf(application);
        List<Dependency> recipe = mavenRecipe(heading);
        String script = Stream.concat(
                        pom.boms().stream().map(bom -> "implementation platform('" + bom.coordinates() + "')"),
                        pom.dependencies().stream()
                                .filter(dependency -> !dependency.scope().equals("test"))
                                .filter(dependency -> !(recipe.contains(dependency)
                                        && dependency.exclusions().isEmpty()))
                                .map(dependency -> "implementation '" + dependency.coordinates() + "'"))
                .collect(joining("\n", "dependencies {\n", "\n" + before + "\n}\n"));
        List<String> ofMaven = Files.readAllLines(Path.of("..", application, "target/runtime-libraries.txt")).stream()
                .map(line -> line.strip().replaceAll("^([^:]*:[^:]*):.*", "$1"))
                .toList();

        assertThat(forLogging(gradle.runtimeLibraries(script + snippet(heading, "groovy"))))
                .containsExactlyInAnyOrderElementsOf(forLogging(ofMaven))
                .contains("io.flintlog:flintlog-engine");
    }

    @Test
    void theGradleRecipeForLog4jLeavesOnlyItsApi() throws IOException {
        String before = """
                dependencies {
                    implementation 'org.apache.logging.log4j:log4j-core:2.26.1'
                    implementation 'org.apache.logging.log4j:log4j-slf4j2-impl:2.26.1'
                }
                """;

        assertThat(gradle.runtimeLibraries(before + snippet("Log4j 2", "groovy")))
                .filteredOn(library -> library.contains("log4j"))
                .containsExactly("org.apache.logging.log4j:log4j-api", "org.apache.logging.log4j:log4j-to-slf4j");
    }

    private static List<String> forLogging(Collection<String> libraries) {
        return libraries.stream()
                .filter(name ->
                        name.matches("(io.flintlog|ch.qos.*|org.slf4j|org.apache.logging.*|log4j|commons-logging):.*"))
                .filter(name -> !name.endsWith("-bom"))
                .toList();
    }
}
