package io.flintlog.cli;

import io.flintlog.importer.Importer;
import io.flintlog.internal.config.FileContent;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "import", description = "Prints the flintlog.properties that a Logback or Log4j 2 file amounts to.")
final class ImportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "Such as logback.xml, log4j2.yaml or log4j2.properties.")
    String file = "";

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            split = ",",
            description = "An active Spring profile. Repeatable.")
    List<String> profiles = new ArrayList<>();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws CommandFailure {
        Importer.Printed printed;
        try {
            printed = Importer.print(FileContent.at(file), profiles);
        } catch (IOException e) {
            throw new CommandFailure("cannot read " + e.getMessage());
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print(printed.text());
        if (out.checkError() || System.out.checkError()) {
            throw new CommandFailure("cannot write to standard output");
        }
        // The output usually goes to a file, where its comments are easy to miss.
        if (printed.partsWithoutEquivalent() > 0) {
            spec.commandLine()
                    .getErr()
                    .println("flintlog: parts with no equivalent: " + printed.partsWithoutEquivalent()
                            + "; the comments at the top of the output name them");
        }
        return ExitCode.OK;
    }
}
