package io.flintlog.cli;

import io.flintlog.cli.top.Activity;
import io.flintlog.cli.top.Screen;
import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.config.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "top", description = "A live dashboard of another process's recording.")
final class TopCommand implements Callable<Integer> {
    @Parameters(paramLabel = "PATH", description = "A recording, or a folder, whose newest recording is shown.")
    Path path = Path.of(".");

    @Override
    public Integer call() throws CommandFailure {
        try (Activity activity = new Activity(path)) {
            if (!Console.STDOUT.isTerminal()) {
                throw new CommandFailure("top needs a terminal; view --follow writes to a pipe");
            }
            new Screen(activity, ViewFormat.create("pretty", plainPretty())).run();
        } catch (IOException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()));
        }
        return ExitCode.OK;
    }

    private static Blueprint plainPretty() {
        Blueprint blueprint = new Blueprint();
        blueprint.override("sink.console.color", "never");
        return blueprint;
    }
}
