package io.flintlog.stress.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class HandOffsTest {
    @Test
    void noHandOffShowsAnOutcomeThatIsForbidden(@TempDir Path folder) throws Exception {
        Requires.that(Runtime.getRuntime().availableProcessors() > 1, "two processors");
        List<String> command = new ArrayList<>(Program.javaCommand(org.openjdk.jcstress.Main.class));
        command.addAll(List.of(
                "-iters 1 -time 700 -f 1 -fsm 1 -sc false -af NONE -strideCount 2 -jvmArgs -XX:+UseG1GC".split(" ")));

        String report = Program.run(folder, command.toArray(String[]::new));

        assertThat(report)
                .contains(
                        "Failed tests: No matches",
                        "Error tests: No matches",
                        "All remaining tests: " + HandOffs.class.getClasses().length + " matching");
    }
}
