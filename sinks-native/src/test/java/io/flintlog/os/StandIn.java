package io.flintlog.os;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Engine;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.Requires;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Compiles stand_in.c, logs through it, and reads back the calls that it saw. */
final class StandIn {
    record Call(String head, String text) {}

    private StandIn() {}

    static List<Call> run(Path folder, String type, Consumer<Engine> work, String... defines) throws Exception {
        Requires.linux();
        Path calls = folder.resolve("calls");
        Path library = folder.resolve("libstandin.so");
        List<String> command = new ArrayList<>(List.of(
                Requires.program("gcc", "gcc"), "-shared", "-fPIC", "-Wall", "-Werror", "-o", library.toString()));
        command.addAll(List.of(
                "-DCALLS=\"" + calls + "\"",
                Path.of(StandIn.class.getResource("/stand_in.c").toURI()).toString()));
        command.addAll(List.of(defines));
        Program.run(folder, command.toArray(String[]::new));

        try (Engine engine = Recording.patient(
                        "level=trace",
                        "location=off",
                        "service.name=shöp",
                        "sink.os.type=" + type + "-stand-in",
                        "sink.os.library=" + library)
                .build()) {
            work.accept(engine);
        }

        List<Call> seen = new ArrayList<>();
        for (String line : Files.readAllLines(calls)) {
            String head = line.substring(0, line.lastIndexOf(' '));
            Charset charset = head.matches("event .*|register") ? StandardCharsets.UTF_16LE : UTF_8;
            // A strict decoder fails on a character that was split.
            String text = charset.newDecoder()
                    .decode(ByteBuffer.wrap(HexFormat.of().parseHex(line.substring(head.length() + 1))))
                    .toString();
            seen.add(new Call(head, text));
        }
        assertThat(seen).noneMatch(call -> call.head().equals("breach"));
        return seen;
    }

    static List<Call> only(String function, List<Call> calls) {
        return calls.stream().filter(call -> call.head().startsWith(function)).toList();
    }

    static String joined(List<Call> calls) {
        return calls.stream().map(Call::text).collect(Collectors.joining());
    }
}
