package io.flintlog.applications.zookeeper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.testsupport.ClassPath;
import io.flintlog.testsupport.Loopback;
import io.flintlog.testsupport.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.ZooDefs;
import org.apache.zookeeper.ZooKeeper;
import org.apache.zookeeper.server.quorum.QuorumPeerMain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZooKeeperTest {
    @TempDir
    Path folder;

    static final class Client {
        public static void main(String[] args) throws Exception {
            try (ZooKeeper client = new ZooKeeper(args[0], 60_000, event -> {})) {
                client.create("/orders", new byte[0], ZooDefs.Ids.OPEN_ACL_UNSAFE, CreateMode.PERSISTENT);
            }
        }
    }

    @Test
    void theServerWritesItsUsualLinesOnceToTheConsoleAndItsFiles() throws Exception {
        assertThat(ClassPath.ofTests().entries())
                .as("what Maven picked")
                .anyMatch(jar -> jar.contains("slf4j-api-1.7."))
                .noneMatch(jar -> jar.contains("logback-c"));
        int port = Loopback.freePort();
        Files.writeString(folder.resolve("zoo.cfg"), """
                dataDir=data
                clientPortAddress=127.0.0.1
                clientPort=%d
                maxSessionTimeout=60000
                admin.enableServer=false
                audit.enable=true
                """.formatted(port));
        Path audit = folder.resolve("logs/audit.log");

        Program.Result result;
        String clientOutput;
        try (Program server = Program.java(folder, QuorumPeerMain.class, "./zoo.cfg")
                .patient()
                .start()) {
            await().until(() -> Files.exists(audit) && Files.readString(audit).contains("operation=serverStart"));
            clientOutput = Program.java(
                            Files.createDirectory(folder.resolve("client")), Client.class, "127.0.0.1:" + port)
                    .patient()
                    .finish()
                    .output();
            await().until(() -> Files.readString(audit).contains("znode=/orders"));
            server.process().destroy();
            result = server.finish();
        }

        List<String> lines = result.out().lines().toList();
        assertThat(result.err()).isEmpty();
        assertThat(lines)
                .filteredOn(line -> line.contains("binding to port"))
                .singleElement()
                .asString()
                .matches("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d,\\d{3} \\[myid:] - INFO  "
                        + "\\[main:o\\.a\\.z\\.s\\.NIOServerCnxnFactory@\\d+] - binding to port /127.0.0.1:" + port);
        assertThat(result.out())
                .containsOnlyOnce("Starting server")
                .containsOnlyOnce("Server environment:zookeeper.version=")
                .doesNotContain("operation=", " - DEBUG ");
        assertThat(Files.readAllLines(folder.resolve("logs/zookeeper.log"))).isEqualTo(lines);
        assertThat(Files.readAllLines(audit))
                .allMatch(line -> line.startsWith("INFO o.a.z.a.Slf4jAuditLogger: "))
                .filteredOn(line -> line.contains("operation=create"))
                .hasSize(1);
        // The client puts the server's address into the MDC.
        assertThat(clientOutput.lines())
                .filteredOn(line -> line.contains("Session establishment complete"))
                .singleElement()
                .asString()
                .contains("[myid:127.0.0.1:" + port + "]");
    }
}
