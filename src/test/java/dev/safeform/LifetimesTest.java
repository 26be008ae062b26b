package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.safeform.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each lifetime against its definition, which mpmath has evaluated, differentiated and integrated at 40 digits. */
class LifetimesTest {
    private static SafetySystem system(String text) {
        return Safeform.parse(text.contains("system s") ? text : "system s = " + text)
                .system();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            normal(3, 2); 1.5; 0.773372647623132; 0.226627352376868; 0.150568716077402; 3.05861358752521; 1.88507158476976
            uniform(0.1, 0.3); 0.29999999; 5.0e-8; 0.99999995; 5.0; 0.2; 0.0577350269189626
            loglogistic(shape = 4.5, scale = 2); 1e-5; 1.0; 1.39754248593737e-24; 6.28894118671816e-19; 2.17220024243523; 0.976093319049418
            series(exponential(0.5), fixed(0.3)); 0.2; 0.90483741803596; 0.0951625819640404; 0.45241870901798; 0.278584047149884; 0.0622699410876481
            weibull(shape = 0.5, scale = 2, location = 0.1); 0.100000001; 0.999977639570223; 2.23604297768613e-5; 11180.089890294; 4.1; 8.94427190999916
            lognormal(0, 0.5, location = 3); 3.1; 0.999997939356604; 2.06064339597172e-6; 0.000198047732991836; 4.13314845306683; 0.603900533210881
            mixture(0.3 * fixed(1), 0.7 * gamma(2.5, 1)); 2; 0.384591165946946; 0.615408834053054; 0.201566274982569; 2.05; 1.49080515158756
            aged(weibull(shape = 2, scale = 1), 30); 1e-12; 0.99999999994; 5.9999999998201e-11; 59.999999996402; 0.0166574227968051; 0.0166481968231394
            aged(gamma(2.5, 1), 3); 1e-9; 0.999999999364479; 6.35521457257799e-10; 0.635521457098918; 1.40656437225004; 1.31333881875237
            aged(parallel(2 * exponential(1)), 1); 1e-10; 0.99999999992254; 7.74600326423246e-11; 0.774600326407056; 1.11269983678028; 1.04880817291342
            aged(mixture(0.5 * exponential(100), 0.5 * weibull(shape = 5, scale = 100)), 1); 1; 0.9999999969; 3.099999995195e-9; 7.9999999752e-9; 90.8168742490744; 21.030924350765
            aged(series(weibull(shape = 0.5, scale = 1, location = 1), at_least(2, 3 * exponential(1))), 1); 1e-20; 0.9999999999; 1.00000000011751e-10; 5000000001.17505; 0.305021440774689; 0.381757320907499
            aged(at_least(90, 100 * exponential(1)), 0.1); 1e-20; 1.0; 1.81132016213457e-19; 18.1132016213457; 0.0350224879262261; 0.0274870713089249
            aged(uniform(1, 3), 0.5); 0.6; 0.95; 0.05; 0.5; 1.5; 0.577350269189626
            standby(3 * exponential(2, location = 1), fixed(4)); 7.5; 0.919698602928606; 0.0803013970713942; 0.367879441171442; 8.5; 0.866025403784439
            standby(3 * uniform(10, 11)); 31.5; 0.5; 0.5; 0.75; 31.5; 0.5
            standby(series(exponential(1), fixed(1)), series(exponential(2), fixed(2))); 2.5; 0.0255222812392261; 0.974477718760774; 0.0621535590166944; 1.12296273938419; 0.584970675321472
            """)
    void valuesMomentsAndSamplesFollowTheDefinition(
            String model, double t, double safety, double distribution, double density, double mean, double sd) {
        SafetySystem system = system(model);
        Evaluator evaluator = system.compile();
        Reference.assertClose(evaluator.safety(t, 1), safety, "S");
        Reference.assertClose(evaluator.distribution(t, 1), distribution, "F");
        Reference.assertClose(evaluator.density(t, 1), density, "the density");
        Reference.assertClose(system.analyze().mean(1), mean, "the mean");
        Reference.assertClose(system.analyze().sd(1), sd, "the sd");
        Simulation.Estimate sampled =
                system.simulate(10_000, 1, 0.9999, share -> {}).mean(1);
        assertThat(mean).isBetween(sampled.low(), sampled.high());
    }

    /** A lifetime that ends at a time has ended at that time. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            fixed(0.3); 0.3; 0
            fixed(0.3); 0.299999999999; 1
            uniform(0.1, 0.3); 0.3; 0
            standby(fixed(0.1), fixed(0.2)); 0.3; 0
            standby(2 * mixture(0.5 * fixed(0.1), 0.5 * fixed(0.2))); 0.3; 0.25
            standby(mixture(0.5 * fixed(1), 0.5 * fixed(4)), mixture(0.5 * fixed(2), 0.5 * fixed(7))); 3; 0.75
            survival(0.5 ^ floor(t / 0.1)); 0.3; 0.125
            """)
    void aJumpHasHappenedAtItsOwnTime(String model, double t, double safety) {
        Reference.assertClose(system(model).compile().safety(t, 1), safety, model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            fixed(8); 8; 0
            survival(0.9 ^ floor(t)); 10; 9.48683298050514
            loglogistic(shape = 1.5, scale = 2); 4.83679830462458; Infinity
            loglogistic(shape = 1, scale = 2); Infinity; Infinity
            aged(standby(2 * uniform(0, 1)), 1); 0.333333333333333; 0.235702260395516
            aged(standby(exponential(1), exponential(2)), 1); 1.11269983678028; 1.04880817291342
            aged(exponential(2), 1e6); 0.5; 0.5
            series(floor(log(1000) / log(10)) * exponential(1)); 0.333333333333333; 0.333333333333333
            series(ceil(log(0.01) / log(0.3)) * exponential(mod(-7, 4))); 0.25; 0.25
            time day system s = fixed(year + month + week + 6 * hour + 90 * minute + 5400 * second); 402.791666666667; 0
            time "years" system s = exponential(1e5 * FIT); 1.14155251141553; 1.14155251141553
            time hour param year = 2 param floor(x) = x param Fit = 1 system s = fixed(floor(1.5) * year * Fit); 3; 0
            block uniform(a, b) = series(fixed(a + b)) system s = uniform(1, 2); 3; 0
            """)
    void roundingUnitsAndDeclaredNamesGiveTheirValues(String model, double mean, double sd) {
        Analysis analysis = system(model).analyze();
        Reference.assertClose(analysis.mean(1), mean, "the mean");
        Reference.assertClose(analysis.sd(1), sd, "the sd");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uniform(3, 1) | high - low must be above 0
            loglogistic(3, 1) | must be named
            normal(1, 1, location = 2) | no argument named `location`
            exponential(1, location = -1) | the location must be 0 or more
            mixture(0.3 * fixed(1), 0.6 * fixed(2)) | add up to 0.9
            mixture(fixed(1), fixed(2)) | needs its probability
            shared component a = fixed(1) system s = aged(a, 0.5) | cannot be inside aged
            aged(uniform(1, 3), 3) | has failed for sure
            states 0..2 system s = fixed([1, 2]) | cannot rise with u
            states 0..2 system s = mixture([0.5, 0.1] * fixed(1), 0.5 * fixed(2)) | add up to 0.6
            fixed(2 * year) | the model names none
            time cycle system s = fixed(2 * year) | `cycle` is not one
            time hour system s = fixed(10 years) | did you mean `10 * year`?
            time day system s = exponential(0.2 per week) | did you mean `0.2 / week`?
            operation { mode a = fixed(1) a -> a probability 1 sojourn loglogistic(shape = 1, scale = 1) } | shape - 1 of a sojourn
            """)
    void whatHasNoMeaningIsRefused(String model, String reason) {
        assertThatThrownBy(() -> system(model).warnings())
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(reason);
    }

    /** Φ(−3) is 0.135%, and Φ(−3.1) 0.097%. */
    @Test
    void aNormalLifetimeWarnsOfItsPartBelowZero() {
        assertThat(system("normal(3, 1)").warnings()).singleElement().asString().contains("0.135%");
        assertThat(system("normal(3.1, 1)").warnings()).isEmpty();
    }

    /** With 41 failures needed, the density starts as t^40. */
    @Test
    void aLargeVoteThatIsAgedToItsStartHasNoPole() {
        assertThat(system("aged(at_least(60, 100 * exponential(1, location = 1)), 1)")
                        .compile()
                        .density(0, 1))
                .matches(density -> density == 0 || density.isNaN());
    }
}
