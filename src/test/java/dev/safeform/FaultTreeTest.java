package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.check.Checker;
import dev.safeform.check.Overrides;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Trees;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Parsing;
import dev.safeform.testing.Cli;
import dev.safeform.testing.RandomTree;
import dev.safeform.testing.Reference;
import dev.safeform.testing.Tool;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Open-PSA files and cut sets, against SCRAM, enumeration and hand calculation. */
class FaultTreeTest {
    private static final String TIME = "<system-mission-time/>";

    @TempDir
    Path folder;

    private static Model read(String xml) {
        return Safeform.read(
                new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8)), "tree.xml", StandardCharsets.UTF_8);
    }

    private static double down(Model model, double time) {
        return model.system().availability(time).points().get(0).unavailability();
    }

    /** A value such as {0.1} stands for a float element. */
    private static String tree(String formula, String definitions) {
        return ("<opsa-mef><define-fault-tree name='tree'>\n<define-gate name='top'>" + formula + "</define-gate>\n"
                        + definitions + "\n</define-fault-tree></opsa-mef>")
                .replaceAll("\\{([^}]*)}", "<float value='$1'/>")
                .replace("<t/>", TIME);
    }

    private static String event(String name, String expression) {
        return "<define-basic-event name='" + name + "'>" + expression + "</define-basic-event>";
    }

    private void assertAgreesWithScram(String xml) throws IOException {
        Files.writeString(folder.resolve("tree.xml"), xml);
        String report = Tool.require("scram", "--version")
                .run(
                        folder,
                        "--bdd",
                        "--probability",
                        "true",
                        "--ccf",
                        "true",
                        "--limit-order",
                        99,
                        "--mission-time",
                        1000,
                        "tree.xml");
        Matcher sum = Pattern.compile("<sum-of-products [^>]* products=\"(\\d+)\" probability=\"([^\"]+)\"")
                .matcher(report);
        assertThat(sum.find()).as(report).isTrue();
        Model model = read(xml);
        assertThat(down(model, 1000)).isCloseTo(Double.parseDouble(sum.group(2)), withinPercentage(6e-4));
        assertThat(model.system().cutSets(1000, 1, 1).count()).hasToString(sum.group(1));
        assertThat(down(Safeform.parse(model.text()), 1000)).isEqualTo(down(model, 1000));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void randomTreesAgreeWithScram(int seed) throws IOException {
        assertAgreesWithScram(RandomTree.of(seed, 4 * seed + 2, 3 * seed).xml());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<exponential>{1e-4}<t/></exponential>",
                "<Weibull>{2000}{2.5}{100}<t/></Weibull>",
                "<GLM>{0}{1e-3}{2e-3}<t/></GLM>",
                "<periodic-test>{1e-3}{300}{300}<t/></periodic-test>",
                "<periodic-test>{1e-3}{300}{0}<t/></periodic-test>",
                "<div><sub>{1}{0.2}{0.3}</sub><mul>{2}<add>{1}{2}</add></mul></div>",
                "<div><add><mod>{-7}{3}</mod><mod>{7.5}{2}</mod>{3}</add>{10}</div>",
                "<uniform-deviate>{0.1}{0.3}</uniform-deviate>",
                "<lognormal-deviate>{0.01}{3}{0.95}</lognormal-deviate>",
                "<beta-deviate>{2}{30}</beta-deviate>",
                "<histogram>{0}<bin>{0.1}{3}</bin><bin>{0.4}{1}</bin></histogram>"
            })
    void lawsAndExpressionsAgreeWithScram(String expression) throws IOException {
        String xml =
                tree("<and><event name='a'/><event name='b'/></and>", event("a", expression) + event("b", "{0.5}"));
        assertAgreesWithScram(xml);
        assertThat(read(xml).warnings()).hasSize(expression.matches(".*(deviate|histogram).*") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"beta-factor, 3, 0.2", "MGL, 2, 0.2 0.3", "alpha-factor, 1, 0.9 0.07 0.03", "phi-factor, 1, 0.6 0.1 0.3"
    })
    void commonCausesAgreeWithScram(String model, int first, String factors) throws IOException {
        String members = "<basic-event name='a'/><basic-event name='b'/><basic-event name='c'/>";
        List<String> values = List.of(factors.split(" ", -1));
        String levels = IntStream.range(0, values.size())
                .mapToObj(i -> "<factor level='" + (first + i) + "'>{" + values.get(i) + "}</factor>")
                .collect(Collectors.joining());
        for (String law : List.of("{0.1}", "<exponential>{1e-4}<t/></exponential>")) {
            assertAgreesWithScram(tree(
                    "<atleast min='2'>" + members + "</atleast>",
                    "<define-CCF-group name='g' model='" + model + "'><members>" + members + "</members><distribution>"
                            + law + "</distribution><factors>" + levels + "</factors></define-CCF-group>"));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16})
    void setsProbabilityAndImportanceAgreeWithEnumeration(int seed) {
        int events = Math.max(4, seed);
        RandomTree tree = RandomTree.of(seed, events, seed + 2);
        long all = (1L << events) - 1;
        Set<Set<String>> cuts = new HashSet<>();
        Set<Set<String>> paths = new HashSet<>();
        double down = 0;
        double[] birnbaum = new double[events];
        for (long state = 0; state <= all; state++) {
            long set = state;
            boolean occurs = tree.occurs(set);
            long deciding = occurs ? set : all & ~set;
            double chance = IntStream.range(0, events)
                    .mapToDouble(i -> (set >> i & 1) == 1
                            ? tree.probabilities().get(i)
                            : 1 - tree.probabilities().get(i))
                    .reduce(1, (a, b) -> a * b);
            int[] critical = BitSet.valueOf(new long[] {deciding}).stream()
                    .filter(i -> tree.occurs(set ^ 1L << i) != occurs)
                    .toArray();
            if (critical.length == Long.bitCount(deciding)) {
                (occurs ? cuts : paths)
                        .add(IntStream.of(critical).mapToObj(i -> "e" + i).collect(Collectors.toSet()));
            }
            if (occurs) {
                down += chance;
                IntStream.of(critical)
                        .forEach(i ->
                                birnbaum[i] += chance / tree.probabilities().get(i));
            }
        }
        SafetySystem system = read(tree.xml()).system();
        Reference.assertClose(system.availability(1).points().get(0).unavailability(), down, "the top event");
        MinimalSets found = system.cutSets(1, 1, 1000);
        assertThat(found.leading()).map(set -> Set.copyOf(set.units())).containsExactlyInAnyOrderElementsOf(cuts);
        assertThat(found.leading()).map(set -> (float) -set.probability()).isSorted();
        assertThat(found.countsByOrder())
                .isEqualTo(cuts.stream()
                        .collect(Collectors.toMap(set -> (long) set.size(), set -> BigInteger.ONE, BigInteger::add)));
        assertThat(system.pathSets(1, 1, 1000).leading())
                .map(set -> Set.copyOf(set.units()))
                .containsExactlyInAnyOrderElementsOf(paths);
        assertThat(system.importance(1, 1).units())
                .isNotEmpty()
                .allSatisfy(unit -> Reference.assertClose(
                        unit.birnbaum(), birnbaum[Integer.parseInt(unit.name().substring(1))], unit.name()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fails_if_at_least(3, 100 * c) | 161700 | 4950
            fails_if_any(30 * fails_if_all(10 * c)) | 30 | 1000000000000000000000000000000
            consecutive(2, 5 * c) | 4 | 4
            network(in -> a -> x -> out, in -> b -> y -> out, a -> c -> y, b -> c -> x) | 4 | 4
            """)
    void anySystemHasItsSetsCounted(String structure, BigInteger cuts, BigInteger paths) {
        SafetySystem system = Safeform.parse(
                        "component c = exponential(1) component a = c component b = c component x = c component y = c system s = "
                                + structure)
                .system();
        assertThat(system.cutSets(1, 1, 3).count()).isEqualTo(cuts);
        assertThat(system.pathSets(1, 1, 3).count()).isEqualTo(paths);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <not><event name='a'/></not> | {0.1} | tree.xml:2: | <not>
            <xor><event name='a'/><event name='a'/></xor> | {0.1} | tree.xml:2: | <xor>
            <event name='b'/> | {0.1} | tree.xml:2: | is not defined
            <atleast min='2'><event name='a'/></atleast> | {0.1} | tree.xml:2: | min=
            <event name='a'/> | <GLM>{0.1}{1}{1}<t/></GLM> | tree.xml:3: | on demand
            <event name='a'/> | <periodic-test>{1}{9}{4}<t/></periodic-test> | tree.xml:3: | first test
            <event name='a'/> | <extern-function name='f'/> | tree.xml:3: | extern-function
            <event name='a'/> | {1.5} | tree.xml:3: | between 0 and 1
            <event name='a'> | {0.1} | tree.xml:2: | event
            """)
    void whatIsNotCoveredIsRefusedByNameAndLine(String formula, String law, String line, String name) {
        assertThatThrownBy(() -> read(tree(formula, event("a", law))))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll(line, name);
    }

    @Test
    void anEntityIsNeverRead() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "hidden");
        String xml = "<!DOCTYPE opsa-mef [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]>"
                + tree("<label>&x;</label><event name='a'/>", event("a", "{0.1}"));
        Cli run = Cli.on(xml, "import");
        assertThat(run.refusal() + run.out()).doesNotContain("hidden");
    }

    @Test
    void namesLabelsAndParametersSurviveSeveralFiles() throws IOException {
        Path gates = Files.writeString(
                folder.resolve("gates.xml"),
                tree(
                        "<label>No flow\nsystem evil = 1</label><or><event name='a-b'/><event name='a_b'/><event name='t'/><and><event name='on'/><gate name='part.inner'/></and></or>",
                        "<define-house-event name='on'><constant value='true'/></define-house-event><define-component name='part' role='private'>"
                                + "<define-gate name='inner'><event name='t'/></define-gate>" + event("t", "{0.5}")
                                + "</define-component>"
                                + "<define-gate name='other'><event name='a-b'/></define-gate>"));
        Path data = Files.writeString(
                folder.resolve("data.xml"),
                "<opsa-mef><model-data><define-parameter name='p'><float value='0.1'/></define-parameter>"
                        + event("a-b", "<parameter name='p'/>") + event("a_b", "<float value='0.2'/>")
                        + event("t", "<float value='0.3'/>") + "</model-data></opsa-mef>");
        String text = Cli.run("import", gates, data).result();
        assertThat(text).contains("No flow", "a-b");
        Model model = Safeform.parse(text);
        assertThat(model.systems()).containsExactly("top", "other");
        Reference.assertClose(down(model.with("p", 0.4), 1), 1 - 0.6 * 0.8 * 0.7 * 0.5, "the top event");
        assertThat(Cli.run("cuts", gates, data, "--format", "json")
                        .json()
                        .get("count")
                        .asInt())
                .isEqualTo(4);
    }

    /** Both rows must fail, and they hold the same units. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void longRowsOfSharedUnitsAreSolvedInEitherOrder(boolean reversed) {
        int count = 2100;
        List<String> units = IntStream.range(0, count).mapToObj(i -> "c" + i).toList();
        List<String> second = new ArrayList<>(units);
        if (reversed) {
            Collections.reverse(second);
        }
        String model = units.stream()
                        .map(unit -> "shared component " + unit + " = exponential(1e-4)\n")
                        .collect(Collectors.joining())
                + "system s = parallel(series(" + String.join(", ", units) + "), series(" + String.join(", ", second)
                + "))";
        Reference.assertClose(Safeform.parse(model).system().compile().safety(1, 1), Math.exp(-0.21), "S");
    }

    /** A large diagram is one node, which the density and the moments must take as well. */
    @Test
    void aLargeDiagramAgreesWithItsSimulationAndItsSlope() {
        String xml = RandomTree.of(3, 50, 60)
                .xml()
                .replaceAll("<float value='[^']*'/>", "<exponential>$0" + TIME + "</exponential>");
        SafetySystem system = read(xml).system();
        assertThat(Trees.nodes(
                        DerivedSystem.of(
                                        Checker.check(
                                                Parsing.document(Decoder.clean(
                                                        "model", read(xml).text())),
                                                Overrides.NONE),
                                        system.name())
                                .survival(),
                        true))
                .anyMatch(node -> node.is(ChanceKind.DIAGRAM));
        double mean = system.analyze().mean(1);
        Evaluator curve = system.compile();
        assertThat(curve.density(mean, 1))
                .isCloseTo(
                        (curve.safety(mean - 1e-5, 1) - curve.safety(mean + 1e-5, 1)) / 2e-5, withinPercentage(1e-4));
        assertThat(Cli.on(xml, "simulate", "--runs", 20_000, "--format", "json")
                        .json()
                        .at("/states/0/mean/sampled")
                        .asDouble())
                .isCloseTo(mean, withinPercentage(2));
    }

    @Test
    void theReportNamesTheSinglePointsOfFailure() {
        assertThat(Cli.run("report", "formulas/cooling-water.xml", "--format", "html")
                        .result())
                .contains("Single points of failure: intake.", "pump_a, pump_b");
    }

    /** Each of the 300 pairs has a pump of its own and one of two shared supplies, and is repaired. */
    @Test
    void aLargeTreeUnderRepairHasAnAvailabilityButNoChain() {
        SafetySystem system = Safeform.parse("""
                shared component supply[k] = repaired(exponential(k), exponential(99 * k))
                component pump[i] = repaired(exponential(i), exponential(9 * i))
                system s = fails_if_any(
                  fails_if_all(pump[i], supply[1], supply[2]) for i in 1..300)""").system();
        Reference.assertClose(
                system.availability(new double[0]).longRun(1).unavailability(),
                1e-4 * (1 - Math.pow(0.9, 300)),
                "both supplies, and any pump");
        assertThat(system.analyze().toString()).contains("too many moves");
    }

    /** A unit is down with a tenth of its age, so over 0..2 a·b averages 4/300 and a·c averages 7/1200. */
    @Test
    void importanceIsAveragedOverTheTests() {
        SafetySystem system = Safeform.parse("""
                shared component a = tested(uniform(0, 10), every = 2)
                component b = tested(uniform(0, 10), every = 2)
                component c = tested(uniform(0, 10), every = 1)
                system s = fails_if_any(fails_if_all(a, b), fails_if_all(a, c))""").system();
        for (double time : new double[] {6, Double.POSITIVE_INFINITY}) {
            List<Importance.Unit> units =
                    system.importanceForUnavailability(time, 1, true).units();
            assertThat(units).extracting(Importance.Unit::name).containsExactly("a", "b", "c");
            Reference.assertClose(units.get(0).birnbaum(), 0.15 - 7 / 1200.0, "b + c − b·c");
            Reference.assertClose(units.get(1).birnbaum(), 0.1 - 7 / 1200.0, "a·(1 − c)");
            Reference.assertClose(units.get(2).birnbaum(), 0.1 - 4 / 300.0, "a·(1 − b)");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1e-100, 6.156e-218", "1, 6.15598340402353e-18"})
    void aDensityKeepsItsDigitsBesideFixedEvents(double t, double density) {
        Evaluator tree = Safeform.parse("""
                shared component e[i] = exponential(1e-6)
                shared component k[i] = survival(0.9)
                system s = fails_if_any(
                  fails_if_all(e[1], e[2], e[3]), fails_if_all(e[2], e[3], e[4]), fails_if_all(e[1], e[2], e[4], k[2]),
                  fails_if_all(k[1], k[2]), fails_if_all(k[1], k[3]))""").system().compile();
        Reference.assertClose(tree.density(t, 1), density, "by mpmath, from all 128 states");
        Reference.assertClose(tree.intensity(t, 1), density / 0.981, "over S");
    }

    /** All n must fail within one interval, while the fixed event has not occurred. */
    @ParameterizedTest
    @CsvSource({"2, 1e-3", "3, 1e-7", "5, 1e-7"})
    void theFrequencyKeepsItsDigitsBesideAFixedEvent(int n, double rate) {
        Availability.LongRun longRun = Safeform.parse(
                        "system s = series(survival(0.99), parallel(%d * tested(exponential(%s), every = 720)))"
                                .formatted(n, rate))
                .system()
                .availability(new double[0])
                .longRun(1);
        Reference.assertClose(
                longRun.frequency(), 0.99 * Math.pow(-Math.expm1(-720 * rate), n) / 720, "once in so many intervals");
    }

    /** The unit b has another interval than a, may be far faster, and shows in the top event little or not at all. */
    @ParameterizedTest
    @CsvSource({"1, 1e-4", "1, 0.371", "1 - 1e-15, 0.371", "1 - 1e-15, 1e5"})
    void importanceIsAveragedOnEachUnitsOwnTimes(String guard, double rate) {
        SafetySystem system = Safeform.parse("""
                component a = tested(exponential(1e-5), every = 200)
                component b = tested(exponential(%s), every = 500)
                system s = series(a, parallel(b, survival(%s)))""".formatted(rate, guard)).system();
        for (double time : new double[] {1000, Double.POSITIVE_INFINITY}) {
            Importance.Unit b = system.importanceForUnavailability(time, 1, true).units().stream()
                    .filter(unit -> unit.name().equals("b"))
                    .findFirst()
                    .orElseThrow();
            Reference.assertClose(b.distribution(), 1 + Math.expm1(-500 * rate) / (500 * rate), "1 − (1 − e^−λτ)/λτ");
        }
    }

    /** The row fails by its fixed pair, or else once both timed members have: f = 0.75·2·λ·e^−λt·(1 − e^−λt). */
    @Test
    void soDoesTheDensityOfARow() {
        Evaluator row = Safeform.parse(
                        "system s = consecutive(2, 2 * survival(0.5), survival(1), 2 * exponential(1e-12))")
                .system()
                .compile();
        Reference.assertClose(row.density(1, 1), 1.5e-24, "for a small λt");
    }
}
