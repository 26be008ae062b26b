package dev.safeform.report;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The models that the tests of figures and reports share. */
final class Models {
    static final Path ELEVATOR = Path.of("test-data/papers/rope-elevator.safe");
    static final Path CONVEYORS = Path.of("test-data/papers/grain-conveyors.safe");
    static final Path TIME_SCALES = Path.of("test-data/hard/time-scales.safe");

    static final String TITLE = "<script>alert(1)</script> & 100% $x_1$ #1 {a} ~^";

    /** Markup, long names, other scripts, a wide table and a warning. */
    static final String AWKWARD = """
            title "%s"
            time "</svg><b>h_1"
            states 0..9
            # </pre><img src=x> \\end{document} \\undefined %s
            param łożysko_with_a_name_that_goes_on_and_on_and_on(u) = 1e-7 * u
            component 水泵 = exponential(łożysko_with_a_name_that_goes_on_and_on_and_on(u))
            system a_b = operation {
              mode WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW = parallel(水泵, 水泵) probability 0.5
              mode other_mode = 水泵 probability 0.5
            }
            """.formatted(TITLE, "W".repeat(300));

    /** A block that doubles sixty times. */
    static final String DOUBLING = "block b0 = parallel(2 * exponential(1))\nsystem s = b60\n"
            + IntStream.rangeClosed(1, 60)
                    .mapToObj(i -> "block b%d = series(1 * b%d, 1 * b%d)\n".formatted(i, i - 1, i - 1))
                    .collect(Collectors.joining());

    private Models() {}
}
