package io.flintlog.guide;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.gradle.api.Project;
import org.gradle.api.artifacts.component.ModuleComponentIdentifier;
import org.gradle.api.artifacts.component.ModuleComponentSelector;
import org.gradle.api.artifacts.result.DependencyResult;
import org.gradle.api.artifacts.result.ResolvedDependencyResult;
import org.gradle.testfixtures.ProjectBuilder;

/** Has the real Gradle resolve build scripts, with no network: against this checkout's POMs and Maven's local repository. */
final class GradleBuild {
    private final Path folder;
    private final Path repository;

    GradleBuild(Path folder, Path checkout) throws IOException {
        this.folder = folder;
        this.repository = folder.resolve("repository");
        publish(checkout);
        for (String module : Pom.read(checkout.resolve("pom.xml")).modules()) {
            publish(checkout.resolve(module));
        }
    }

    private void publish(Path module) throws IOException {
        String name = Pom.read(module.resolve("pom.xml")).artifactId();
        Path target = Files.createDirectories(repository.resolve("io/flintlog/" + name + "/" + Pom.VERSION));
        Files.copy(module.resolve("pom.xml"), target.resolve(name + "-" + Pom.VERSION + ".pom"));
    }

    /** Each library on the run-time class path, as {@code group:artifact}. It includes those whose POM Maven never fetched. */
    Set<String> runtimeLibraries(String script) throws IOException {
        Path home = Files.createTempDirectory(folder, "project");
        Path file = Files.writeString(home.resolve("recipe.gradle"), """
                apply plugin: 'java'
                repositories {
                    maven { url = '%s' }
                    maven { url = '%s' }
                }
                %s
                """.formatted(
                        repository.toUri(),
                        Path.of(System.getProperty("local.repository")).toUri(),
                        script));
        Project project = ProjectBuilder.builder()
                .withProjectDir(home.toFile())
                .withGradleUserHomeDir(folder.resolve("gradle-home").toFile())
                .build();
        project.apply(Map.of("from", file.toFile()));
        Set<String> libraries = new TreeSet<>();
        for (DependencyResult dependency : project.getConfigurations()
                .getByName("runtimeClasspath")
                .getIncoming()
                .getResolutionResult()
                .getAllDependencies()) {
            if (dependency.isConstraint()) {
                continue;
            }
            if (dependency instanceof ResolvedDependencyResult resolved
                    && resolved.getSelected().getId() instanceof ModuleComponentIdentifier id) {
                libraries.add(id.getGroup() + ":" + id.getModule());
            } else if (dependency.getRequested() instanceof ModuleComponentSelector wanted) {
                libraries.add(wanted.getGroup() + ":" + wanted.getModule());
            }
        }
        return libraries;
    }
}
