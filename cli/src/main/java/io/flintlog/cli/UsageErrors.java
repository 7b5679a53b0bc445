package io.flintlog.cli;

import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Explains a wrong command line. Picocli's own messages quote the arguments, any of which may be a secret. */
final class UsageErrors implements IParameterExceptionHandler {
    @Override
    public int handleParseException(ParameterException error, String[] arguments) {
        CommandLine command = error.getCommandLine();
        if (arguments.length == 0) {
            command.usage(command.getErr());
        } else {
            String name = command.getCommandSpec().qualifiedName();
            command.getErr().println("flintlog: " + describe(error) + "; see \"" + name + " --help\"");
        }
        return ExitCode.USAGE;
    }

    private static String describe(ParameterException error) {
        if (error instanceof UnmatchedArgumentException unmatched) {
            return describeUnmatched(unmatched.getUnmatched().get(0), error.getCommandLine());
        }
        if (error instanceof MissingParameterException missing
                && missing.getMissing().get(0) instanceof OptionSpec option) {
            return option.longestName() + " needs " + option.paramLabel();
        }
        if (error instanceof OverwrittenOptionException repeated
                && repeated.getOverwritten() instanceof OptionSpec option) {
            return option.longestName() + " is given twice";
        }
        return error.getArgSpec() instanceof OptionSpec option
                ? option.longestName() + " cannot take this value"
                : "the arguments cannot be understood";
    }

    private static String describeUnmatched(String argument, CommandLine command) {
        String name = argument.split("=", 2)[0];
        boolean isLongOption = name.matches("--[a-z-]+");
        if (command.getSubcommands().isEmpty()) {
            return isLongOption ? "unknown option " + name : "unexpected argument (not shown, as it may be a secret)";
        }
        String commands = String.join(", ", command.getSubcommands().keySet());
        return (argument.matches("[a-z]+") ? "unknown command \"" + argument + "\"; " : "")
                + "the first argument must be one of " + commands;
    }
}
