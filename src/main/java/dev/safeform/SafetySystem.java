package dev.safeform;

import dev.safeform.analysis.AvailabilityTable;
import dev.safeform.analysis.ComparedSystem;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Indicators;
import dev.safeform.analysis.TimeAxis;
import dev.safeform.analysis.Timeline;
import dev.safeform.design.Answer;
import dev.safeform.design.CutSets;
import dev.safeform.design.Goal;
import dev.safeform.design.Measure;
import dev.safeform.design.Ranking;
import dev.safeform.design.SweepGrid;
import dev.safeform.design.Variants;
import dev.safeform.diagnostic.Message;
import dev.safeform.export.Exporter;
import dev.safeform.export.Spreadsheet;
import dev.safeform.formula.Request;
import dev.safeform.output.SimulationRendering;
import dev.safeform.report.diagram.BlockDiagram;
import dev.safeform.report.diagram.StateGraph;
import dev.safeform.report.document.HtmlReport;
import dev.safeform.report.document.LatexReport;
import dev.safeform.simulation.Experiment;
import dev.safeform.simulation.Histories;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Parsing;
import dev.safeform.verify.Verifier;
import dev.safeform.work.Memo;
import dev.safeform.work.Workers;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One system of a model. States are counted from 1 to {@link #bestState}. */
public final class SafetySystem {
    private final DerivedSystem system;
    private final Variants variants;
    private final Memo<String, SafetySystem> modes = new Memo<>();
    private final Map<List<String>, List<Message>> exportWarnings = new ConcurrentHashMap<>();

    SafetySystem(Variants variants) {
        this.system = variants.present();
        this.variants = variants;
    }

    /** Returns the system's name. */
    public String name() {
        return system.name();
    }

    /** Returns the best state z. */
    public int bestState() {
        return system.best();
    }

    /** Returns whether anything in it is repaired or tested, or can recover. */
    public boolean isRepairable() {
        return Boundary.call(system::hasRepair);
    }

    /** Returns one mode of an operation, as a system of its own. */
    public SafetySystem mode(String name) {
        return Boundary.call(() ->
                modes.get(name, () -> new SafetySystem(variants.map(whole -> whole.mode(Decoder.name(name))))));
    }

    /** Returns the same structure with no load sharing, if this one has any. */
    public Optional<SafetySystem> withoutSharing() {
        return Boundary.call(() -> system.independent()
                .map(found ->
                        new SafetySystem(variants.map(same -> same.independent().orElse(same)))));
    }

    /** Returns the model's warnings, and those about this system's curves. */
    public List<Diagnostic> warnings() {
        return Boundary.call(() -> Diagnostic.of(system.warnings()));
    }

    /** Returns the safety function in its compact form, in symbols. */
    public Formula formula() {
        return new Formula(system, Request.SAFETY);
    }

    /**
     * Checks a formula for a quantity in every state, or for the risk and the risk time in the critical one. The claim is a
     * value of the model language that may also use {@code binomial}, {@code factorial} and {@code gamma}. It must hold for all
     * valid values of the parameters that have none.
     *
     * @throws ModelException if the claim cannot be read or tested
     */
    public Verification verify(Formula.Of quantity, String claim) {
        return verified(quantity, 0, claim);
    }

    /** Does the same in the one state u. */
    public Verification verify(Formula.Of quantity, int u, String claim) {
        return verified(quantity, system.requireState(u), claim);
    }

    private Verification verified(Formula.Of quantity, int u, String claim) {
        return Boundary.call(() -> new Verification(Verifier.verify(
                variants, Request.Topic.valueOf(quantity.name()), u, Parsing.value(Decoder.clean("--claim", claim)))));
    }

    /** Computes every indicator. */
    public Analysis analyze() {
        return Boundary.call(() -> new Analysis(Indicators.of(system)));
    }

    /** Computes the availability in the long run, and at these times. */
    public Availability availability(double... times) {
        return Boundary.call(() -> new Availability(AvailabilityTable.of(system, times)));
    }

    /** Compiles the safety function for fast evaluation. */
    public Evaluator compile() {
        return Boundary.call(() -> new Evaluator(system));
    }

    /**
     * Returns source code for S, F, the risk, the density and the intensity. Each parameter in
     * {@code keep} becomes a further argument; one that depends on u is an array with an entry for each state.
     */
    public String export(Language language, List<String> keep) {
        return exported(language, keep, null);
    }

    /** Does the same, with this name for the Java class, the MATLAB function or the prefix of the C functions. */
    public String export(Language language, List<String> keep, String name) {
        return exported(language, keep, name);
    }

    /** Returns where the code that {@link #export} writes, in any language, cannot keep nine digits. Its header says so too. */
    public List<Diagnostic> exportWarnings(List<String> keep) {
        if (!exportWarnings.containsKey(keep)) {
            exported(Language.PYTHON, keep, null);
        }
        return Diagnostic.of(exportWarnings.getOrDefault(keep, List.of()));
    }

    /**
     * Returns an .xlsx workbook with live formulas for S, F, the risk and each block. Every parameter that can be is a cell,
     * and those in {@code keep} must be. {@code warnings} is told where the formulas cannot keep nine digits.
     */
    public byte[] exportWorkbook(List<String> keep, Consumer<Diagnostic> warnings) {
        return Boundary.call(() -> {
            Spreadsheet spreadsheet =
                    new Spreadsheet(system, keep.stream().map(Decoder::name).toList());
            Diagnostic.of(spreadsheet.warnings()).forEach(warnings);
            return spreadsheet.bytes();
        });
    }

    private String exported(Language language, List<String> keep, @Nullable String name) {
        Exporter.Code code = Boundary.call(() -> Exporter.code(
                system,
                language.name().toLowerCase(Locale.ROOT),
                keep.stream().map(Decoder::name).toList(),
                name,
                exportWarnings.get(keep)));
        exportWarnings.put(List.copyOf(keep), code.warnings());
        return code.source();
    }

    /** Returns this many evenly spaced times, from 0 to a round time by which every curve has all but ended. */
    public double[] times(int count) {
        return Boundary.call(() -> TimeAxis.even(
                0,
                TimeAxis.end(IntStream.rangeClosed(1, bestState())
                        .mapToObj(system::curve)
                        .toList()),
                count));
    }

    /** Returns this many evenly spaced times from one time to another. */
    public static double[] times(double from, double to, int count) {
        return Boundary.call(() -> TimeAxis.even(from, to, count));
    }

    /** Tabulates every state at these times and, on request, the probability p_b(t) of each mode. */
    public Tabulation tabulate(double[] times, boolean withModes) {
        return Boundary.call(() -> new Tabulation(new Timeline(system, times, withModes)));
    }

    /** Returns the critical state r. */
    public int criticalState() {
        return system.settings().critical();
    }

    /** Computes the importance measures of each unit at time t in state u or better. */
    public Importance importance(double t, int u) {
        return Boundary.call(() -> new Importance(Ranking.of(system, Ranking.Of.DISTRIBUTION, t, u)));
    }

    /**
     * Counts the minimal cut sets in state u or better, and lists up to {@code most} of those that are likeliest at time t. If t
     * is NaN, they are the smallest, unless no probability depends on time.
     */
    public MinimalSets cutSets(double t, int u, int most) {
        return Boundary.call(() -> new MinimalSets(CutSets.of(system, false, t, u, most)));
    }

    /** Does the same for the minimal path sets. */
    public MinimalSets pathSets(double t, int u, int most) {
        return Boundary.call(() -> new MinimalSets(CutSets.of(system, true, t, u, most)));
    }

    /** Computes the importance measures for the unavailability at t or, if {@code averaged}, from 0 to t. An infinite t is the long run. */
    public Importance importanceForUnavailability(double t, int u, boolean averaged) {
        return Boundary.call(() -> new Importance(
                Ranking.of(system, averaged ? Ranking.Of.MEAN_UNAVAILABILITY : Ranking.Of.UNAVAILABILITY, t, u)));
    }

    /**
     * Computes indicators for every combination of parameter values, on all cores.
     *
     * @param values by parameter; the map's last parameter changes fastest
     * @param indicators each one of {@code riskTime}, {@code mean(u)}, {@code sd(u)}, {@code safety(t, u)}, {@code
     *     distribution(t, u)} and {@code risk(t)}, or one of {@link Availability}, such as {@code unavailability(u)} and {@code meanUnavailability(t, u)}; if empty, the risk time and every mean and standard deviation
     * @param progress is told the share of the work that is done, from one thread
     * @throws IllegalArgumentException if an indicator cannot be read
     */
    public Sweep sweep(Map<String, double[]> values, List<String> indicators, DoubleConsumer progress) {
        return Boundary.call(() -> new Sweep(
                SweepGrid.of(
                        variants,
                        values,
                        indicators.stream().map(Measure::parse).toList(),
                        Workers.onAllCores(progress)),
                !indicators.isEmpty()));
    }

    /**
     * Finds the value of a parameter at which a goal, such as {@code "riskTime >= 3"}, is just met. A goal may name any
     * indicator of {@link #sweep}.
     *
     * @throws ModelException if there is no such value
     * @throws IllegalArgumentException if the goal cannot be read
     */
    public Solution solve(String parameter, String goal) {
        return Boundary.call(() -> new Solution(Answer.of(variants, Decoder.name(parameter), Goal.parse(goal))));
    }

    /**
     * Samples lifetimes from the model, on all cores. The same seed gives the same result on any number of them.
     *
     * @param runs at least 2
     * @param confidence the level of the intervals, such as 0.99
     * @param progress is told the share of the work that is done, from one thread
     */
    public Simulation simulate(int runs, long seed, double confidence, DoubleConsumer progress) {
        return Boundary.call(
                () -> new Simulation(Experiment.of(system, runs, seed, confidence, Workers.onAllCores(progress))));
    }

    /** Runs failures, repairs and tests as events from 0 to t, for the unavailability there and its mean. The rest is as above. */
    public Result simulateUntil(double t, int runs, long seed, double confidence, DoubleConsumer progress) {
        return Boundary.call(() -> new Result(SimulationRendering.of(
                Histories.of(system, t, runs, seed, confidence, Workers.onAllCores(progress)))) {});
    }

    /** Draws the states and moves of the system's Markov chain for the subset u, and returns the content of the file. */
    public byte[] stateGraph(int u, ImageFormat format) {
        return Boundary.call(() -> format.render(StateGraph.drawing(system, system.requireState(u))));
    }

    /** Returns a plot of a function of time. */
    public Plot plot(Plot.Of shown) {
        return new Plot(shown, system);
    }

    /** Draws the reliability block diagram, and returns the content of its file. Parameters need no values. */
    public byte[] diagram(ImageFormat format) {
        return Boundary.call(() -> format.render(new BlockDiagram(system, BlockDiagram.WIDTH).whole()));
    }

    /** Returns the whole analysis as one HTML page that needs no other file. */
    public String htmlReport() {
        return Boundary.call(() -> HtmlReport.of(system));
    }

    /** Returns the whole analysis as a document for pdflatex. */
    public String latexReport() {
        return Boundary.call(() -> LatexReport.of(system));
    }

    DerivedSystem derived() {
        return system;
    }

    /** Sets other systems against this one. */
    public Comparison compare(List<SafetySystem> others) {
        return Boundary.call(() -> new Comparison(ComparedSystem.of(Stream.concat(Stream.of(this), others.stream())
                .map(SafetySystem::derived)
                .toList())));
    }
}
