package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mend is offered only if it gives a valid model that may be the one meant. In the tables, ¶ is a line break. */
class HintsTest {
    private static final String PARTS =
            "\nparam n = 2\ncomponent a = exponential(1)\ncomponent b = exponential(2)\ncomponent c = exponential(3)";

    private static Cli check(String model) {
        return Cli.on(model.replace("¶", "\n") + PARTS, "check");
    }

    /** The messages without the lines of the model that they quote. */
    private static String said(Cli run) {
        return run.err().replaceAll("(?m)^ +\\d+ \\| .*$", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            system s = weibull(shape = 2, scale = 10,000) ; did you mean 10000?
            system s = weibull(shape = 1,5, scale = 8,760) ; did you mean 1.5 and 8760?
            system s = exponential(mean = 1,234) ; did you mean 1234 or 1.234?
            system s = exponential(mean = 1,000,000.5) ; did you mean 1000000.5?
            system s = exponential(mean = 10 000) ; did you mean 10000?
            system s = exponential(mean = 10_000) ; did you mean 10000?
            system s = exponential(mean = 10'000) ; did you mean 10000?
            system s = exponential(0, 25) ; did you mean 0.25?
            system s = exponential(1,5e-3) ; did you mean 1.5e-3?
            system s = series(1,000 * a) ; did you mean 1000?
            system s = at_least(900, 1,000 * a) ; did you mean 1000?
            system s = lognormal(7,5,0,5) ; did you mean 7.5,0.5?
            system s = series(erlang(2,5), exponential(0,5)) ; did you mean 0.5?
            system s = standby(2 * a, switch = 0,999) ; did you mean 0.999?
            param m = 12,500 ¶ system s = exponential(mean = m) ; did you mean 12500?
            states 0..2 ¶ system s = exponential(mean = [2,000, 1,000]) ; did you mean 2000 and 1000?
            states 0..2 ¶ system s = exponential(0.1, 0.2) ; did you mean `[0.1, 0.2]`?
            system s = at_least(2, 3, a) ; did you mean `3 * a`?
            system s = at_least(2,3,a) ; did you mean `3 * a`?
            system s = at_least(2, 3, a, b, c) ; leave it out
            risk 5% ¶ system s = a ; did you mean 0.05?
            risk 2,5 % ¶ system s = a ; did you mean 0.025?
            system s = operation { mode x = a probability 20% ¶ mode y = b probability 80% } ; 0.2 and 0.8?
            // the pump ¶ system s = series(a, // first ¶ b) // it's the last ; ^ a comment starts with #
            % the pump ¶ system s = a ; ^ a comment starts with #
            system s = 2oo3(a) ; did you mean `at_least(2, 3 * a)`?
            system s = series(1oo2(a, b), c) ; did you mean `at_least(1, a, b)`?
            system s = 2 out of 4(a) ; did you mean `at_least(2, 4 * a)`?
            system s = 2oo3 ; at_least(2, 3 * part)
            system s = a and b ; if all of them must work, write `series(a, b)`
            system s = a OR 2 * b or c ; if one that works is enough, write `parallel(a, 2 * b, c)`
            system s = parallel(a && b, c) ; write `series(a, b)`
            system s = a and (b or c) ; write `series(…)`
            system s = parallel(a and b) ; members are separated by commas
            system s = parallel(n + 1 * a) ; did you mean `(n + 1) * a`?
            system s = parallel(2 * n - 1 * a) ; did you mean `(2 * n - 1) * a`?
            component pump1 = a ¶ component pump2 = b ¶ system s = pump ; did you mean `pump1` or `pump2`?
            system s = lognormal(median = 1000, sigma = 1) ; write `mu = log(1000)`
            system s = series(a, operation { mode m = b }) ; an operation is a whole system
            system s = survival(exp(-T)) ; did you mean `t`?
            """)
    void aMendThatWorksIsOffered(String model, String hint) {
        Cli run = check(model);
        run.refusal();
        assertThat(said(run)).contains(hint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            system s = at_least(2, 3, a) ; 2.3
            system s = at_least(2,3,a) ; 2.3
            system s = at_least(5, 3, a) ; did you mean
            system s = parallel(2, a, b, c) ; did you mean
            system s = series(2,5 * a) ; did you mean
            system s = gamma(2,5,1) ; did you mean
            system s = exponential([1,2]) ; did you mean
            states 0..2 ¶ system s = exponential([0, 1, 2]) ; did you mean
            risk 1,5 ¶ system s = a ; did you mean
            risk 150% ¶ system s = a ; did you mean
            param k = 10 % 3 ¶ system s = a ; ^ a comment
            system s = 4oo3(a) ; at_least(4
            system s = 2oo3(a, b) ; did you mean
            system s = a and b or c ; write
            system s = a // b ; ^ a comment starts with #¶
            system s = parallel(2 * a + 3 * b) ; did you mean
            system s = exponential(√2) ; remove
            system s = exponential(sin(1)) ; did you mean
            system s = exponential(log2(8)) ; did you mean
            component pump1 = a ¶ system s = series(pump1, pump2) ; did you mean
            block pumps = parallel(2 * pump) ¶ system s = pumps ; did you mean
            system s = lognormal(median = -1, sigma = 1) ; log(-1)
            system s = series(t) ; component t
            system s = standby(2e9 * a) ; limit(
            shared component x = a ¶ system s = series(standby(b, x), standby(c, x)) ; remove
            system o = operation { mode m = a } ¶ system s = parallel(2 * o) ; each of its modes
            states 0..2 ¶ system s = parallel(2 * a) sharing local(q = 0.9) ; sharing equal
            """)
    void aMendThatLeadsElsewhereIsNot(String model, String hint) {
        Cli run = check(model);
        run.refusal();
        assertThat(said(run)).doesNotContain(hint.replace("¶", "\n"));
    }

    @Test
    void eachOfSeveralFaultsGetsItsOwnMend() {
        assertThat(said(check("param p = 0,5 ¶ system s = series(exponential(0,25), exponential(0,75), nothing)")))
                .containsSubsequence("mean 0.5?", "mean 0.25?", "mean 0.75?", "`nothing`");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            system s = lognormal(1000, 0.5) ; if 1000 is the median, write `log(1000)`
            system s = lognormal(5000, 800) ; median
            system s = lognormal(40, 0.5) ; median
            time year ¶ system s = lognormal(20, 0.5) ; median
            time "operating hours" ¶ system s = lognormal(25, 0.5) ; median
            states 0..2 ¶ param m = [900, 500] ¶ system s = lognormal(m, 1) ; `log(m)`
            system s = lognormal(20, 0.5) ;
            time hour ¶ system s = lognormal(24, 4) ;
            time year ¶ system s = lognormal(4, 0.5) ;
            system s = lognormal(log(1e20), 0.5) ;
            system s = lognormal(-50, 0.5) ;
            shared component x = a ¶ system s = parallel(3 * x) ; same physical unit
            shared component x = a ¶ block y = series(x) ¶ system s = at_least(2, n * y) ; same physical unit
            shared component x = a ¶ system s = parallel(1 * x, b) ;
            shared component x = a ¶ system s = parallel(3 * series(x, b)) ;
            system s = series(a, parallel(a, b)) ; declare it `shared`
            system s = standby(a, a) ; ^ if a copy is meant, write `1 * a`
            """)
    void aValidModelThatIsProbablyNotMeantGetsAWarning(String model, String warning) {
        Cli run = Cli.on(model.replace("¶", "\n") + PARTS, "formula");
        run.result();
        assertThat(said(run)).contains(warning == null ? "" : warning);
        assertThat(run.err().isEmpty()).as(run.err()).isEqualTo(warning == null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            check --set r=0.1,0.2 ; did you mean `[0.1,0.2]`? ; 0.1.0.2
            check --set r=0.1,0.2,0.3 ; square brackets ; did you mean
            check --set k=2,5 ; found several ; 2.5
            check --set k=1,000 ; did you mean 1000? ; 1.000
            check --risk 5% ; did you mean 0.05? ; 5.0
            eval --at 10,000 ; for one value write 10000 ; 10.000
            eval --at 1,000,000 ; for one value write 1000000 ; 1.000
            eval --at 2,5 ; for one time write 2.5, and for two with no warning 2.0,5 ; 25
            eval --grid 0:10:2,5 ; takes a number ; did you mean
            importance --at 5% ; takes a number ; did you mean
            simulate --runs 10,000 ; did you mean 10000? ; 10.000
            simulate --confidence 95% ; did you mean 0.95? ; 95.
            simulate --confidence 1,5 ; takes a number ; did you mean
            sweep --vary k=2,010 ; for one value write 2010 ; 2.010
            solve --for k --goal mean>=10,000 ; did you mean 10000? ; 10.000
            solve --for k --goal risk(1)<=5% ; did you mean 0.05? ; 5.0
            solve --for k --goal risk(1)<=1,5 ; expected a number ; did you mean
            """)
    void theCommandLineFollowsTheSameRule(String line, String hint, String wrong) {
        String[] words = line.split(" ", 2);
        Cli run =
                Cli.on("states 0..2 param r = 1 param k = 2 system s = series(k * exponential(r))", words[0], (Object[])
                        words[1].split(" "));
        assertThat(said(run)).contains(hint).doesNotContain(wrong);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            10,000 ; 10000
            8,760 ; 8760
            1,234 ; 1234 or 1.234
            0,125 ; 0.125
            1234,567 ; 1234.567
            1,000,000 ; 1000000
            """)
    void aModelAnOptionAndAGoalReadCommasAlike(String typed, String meant) {
        String model = "param r = 1 system s = exponential(r)";
        assertThat(new String[] {
                    Cli.on(model, "check", "--set", "r=" + typed).err(),
                    Cli.on(model, "importance", "--at", typed).err(),
                    Cli.on(model, "solve", "--for", "r", "--goal", "mean >= " + typed)
                            .err()
                })
                .allMatch(message -> message.contains("did you mean " + meant + "?"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --vary idle=1,2 ; idle
            --vary other=1,2 ; other
            --vary base=1,2 ;
            --vary base=1,2 --vary rate=1,2 ; base
            --vary level=0.1,0.2 ;
            --vary stay=1,2 ;
            --vary stay=1,2 --mode x ; stay
            """)
    void aSweepOverAnUnusedParameterGetsAWarning(String options, String unused) {
        Cli run = Cli.on("""
                param idle = 1 param other = 1 param base = 1 param rate = 2 * base param level = 0.1 param stay = 1
                risk level
                system s = operation {
                  mode x = exponential(rate) mode y = exponential(1)
                  x -> y probability 1 sojourn exponential(stay) y -> x probability 1 mean 1
                }
                system second = exponential(other)
                """, "sweep", (Object[]) options.split(" "));
        run.result();
        assertThat(run.err().lines())
                .hasSize(unused == null ? 0 : 1)
                .allMatch(line -> line.contains("does not use the parameter `" + unused + "`"));
    }
}
