package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.testing.Tool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the script that both shell launchers end in. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path home;

    /** The real jar is built after the tests, so this one only points at the classes. */
    @BeforeEach
    void install() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(home.resolve("safeform.jar")), manifest).close();
        // An archive that looks fresh saves the seconds of making one.
        Files.setLastModifiedTime(
                Files.createFile(home.resolve("safeform.jsa")),
                FileTime.from(Instant.now().plusSeconds(60)));
        Files.writeString(home.resolve("options"), "-XX:+UseParallelGC");
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_OPTS=-Xmx48m, Serial",
        "JAVA_OPTS=-Xmx200m -XX:+UseG1GC, G1",
        "JAVA_TOOL_OPTIONS=-XX:+UseParallelGC, Parallel",
        "JDK_JAVA_OPTIONS=-XX:+UseG1GC, G1",
        "_JAVA_OPTIONS=-XX:+UseParallelGC, Parallel",
        "JDK_JAVA_OPTIONS=@options, Parallel"
    })
    void theUsersCollectorWins(String setting, String collector) {
        String script =
                "set -eu; home=$PWD; cache=$PWD; JAVA_OPTS=\"${JAVA_OPTS:-} -XX:+PrintCommandLineFlags\"; . \"$0\"";
        Tool launcher = new Tool(List.of(
                "env",
                "-i",
                "PATH=" + System.getenv("PATH"),
                "JAVA_HOME=" + System.getProperty("java.home"),
                setting,
                "sh",
                "-c",
                script,
                Path.of("src/dist/run.sh").toAbsolutePath().toString()));
        assertThat(launcher.run(home, "check", "--help"))
                .contains("-XX:+Use" + collector + "GC", "Usage: safeform check");
    }
}
