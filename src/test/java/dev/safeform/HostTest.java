package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.safeform.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apfloat.ApfloatContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The library as a guest in an application. Each application here has a JVM of its own, and must print nothing. */
class HostTest {
    private static final String MODEL = "param a = 1 param b = 2 system s = parallel(exponential(a), exponential(b))";

    @TempDir
    Path folder;

    private static String mean() {
        return Safeform.parse(MODEL).system().formula().of(Formula.Of.MEAN).toText();
    }

    /** An application has no logging binding unless it chooses one. */
    private static List<String> java(Class<?> application) {
        return ProcessTest.java(application, jar -> !jar.contains("slf4j-nop"));
    }

    /** Has Apfloat settings of its own, and interrupts its first formulas, so also the start of Symja. */
    static final class WithSettings {
        public static void main(String[] args) throws Exception {
            ApfloatContext apfloat = ApfloatContext.getGlobalContext();
            apfloat.setCacheL1Size(1024);
            apfloat.setNumberOfProcessors(5);
            Object settings = apfloat.getProperties();
            Map<Object, Object> properties = properties();

            assertThat(InterruptTest.afterInterrupts(HostTest::mean)).isEqualTo(Files.readString(Path.of("mean.txt")));

            assertThat(apfloat.getProperties()).isEqualTo(settings);
            assertThat(Runtime.getRuntime().removeShutdownHook(hook(apfloat))).isTrue();
            assertThat(properties()).isEqualTo(properties);
        }

        /** Java itself notes the time zone when it is first asked for. */
        private static Map<Object, Object> properties() {
            return System.getProperties().entrySet().stream()
                    .filter(entry -> !entry.getKey().equals("user.timezone"))
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        }

        private static Thread hook(ApfloatContext apfloat) throws ReflectiveOperationException {
            var hook = ApfloatContext.class.getDeclaredField("cleanupThread");
            hook.setAccessible(true);
            return (Thread) hook.get(apfloat);
        }
    }

    @Test
    void aFormulaLeavesTheSettingsAndTheWorkingFolderAlone() throws IOException {
        // Symja spells the path for Windows, so elsewhere the backslash is a part of the name.
        Path packages = Files.createDirectories(folder.resolve(".\\AutoloadSymja"));
        Files.writeString(packages.resolve("planted.m"), "Print(\"the package ran\");\n");
        Files.writeString(folder.resolve("mean.txt"), mean());
        assertThat(new Tool(java(WithSettings.class)).run(folder)).isEmpty();
    }

    /** Draws several times, since Java fails in another way after the first. */
    static final class WithoutDisplay {
        public static void main(String[] args) {
            SafetySystem system = Safeform.parse(MODEL).system();
            List<Runnable> drawings = List.of(
                    () -> system.plot(Plot.Of.SAFETY).draw(ImageFormat.SVG),
                    () -> system.plot(Plot.Of.SAFETY).draw(ImageFormat.PNG),
                    () -> system.diagram(ImageFormat.PNG),
                    system::htmlReport);
            drawings.forEach(drawing -> assertThatThrownBy(drawing::run)
                    .isInstanceOf(ModelException.class)
                    .hasMessageContaining("-Djava.awt.headless=true"));
            assertThat(system.plot(Plot.Of.SAFETY).draw(ImageFormat.TEX)).isNotEmpty();
            assertThat(system.diagram(ImageFormat.SVG)).isNotEmpty();
            assertThat(system.latexReport()).isNotEmpty();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anUnusableDisplayIsARefusal() {
        // The name has no colon, so it is that of no server.
        List<String> command = Stream.concat(Stream.of("env", "DISPLAY=unusable"), java(WithoutDisplay.class).stream())
                .toList();
        assertThat(new Tool(command).run(folder)).isEmpty();
    }
}
