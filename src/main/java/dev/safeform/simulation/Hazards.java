package dev.safeform.simulation;

import dev.safeform.expr.Expr;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.kernel.Variates;
import dev.safeform.precise.Constants;
import dev.safeform.precise.PreciseSurvival;
import dev.safeform.rule.lifetime.Argument;
import dev.safeform.rule.lifetime.Distribution;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The families of lifetimes. */
final class Hazards {
    private Hazards() {}

    /** {@code concrete} puts the values of one state into a tree. */
    static KnownHazard of(Distribution given, UnaryOperator<Expr> concrete) {
        ToDoubleFunction<String> value = name -> Constants.of(concrete.apply(given.get(name)));
        KnownHazard law =
                switch (given.law()) {
                    case EXPONENTIAL ->
                        new Weibull(
                                1,
                                given.has(Argument.RATE)
                                        ? 1 / value.applyAsDouble("rate")
                                        : value.applyAsDouble("mean"));
                    case RAYLEIGH -> new Weibull(2, 1 / Math.sqrt(value.applyAsDouble("rate")));
                    case WEIBULL -> {
                        double shape = value.applyAsDouble("shape");
                        yield new Weibull(
                                shape,
                                given.has(Argument.RATE)
                                        ? Math.pow(value.applyAsDouble("rate"), -1 / shape)
                                        : value.applyAsDouble("scale"));
                    }
                    case ERLANG, GAMMA -> new Gamma(value.applyAsDouble("shape"), value.applyAsDouble("rate"));
                    case LOGNORMAL -> new Lognormal(value.applyAsDouble("mu"), value.applyAsDouble("sigma"));
                    case NORMAL -> new Normal(value.applyAsDouble("mean"), value.applyAsDouble("sd"));
                    case UNIFORM -> new Uniform(value.applyAsDouble("low"), value.applyAsDouble("high"));
                    case LOG_LOGISTIC -> new LogLogistic(value.applyAsDouble("shape"), value.applyAsDouble("scale"));
                    case FIXED -> new Delayed(value.applyAsDouble("time"), new Constant(Double.POSITIVE_INFINITY));
                    case SURVIVAL -> typed(concrete.apply(given.get("expression")));
                };
        return given.has(Argument.LOCATION) ? new Delayed(value.applyAsDouble("location"), law) : law;
    }

    private static KnownHazard typed(Expr formula) {
        TypedLaw law = new TypedLaw(new PreciseSurvival(formula));
        return formula.hasTime() ? law : new Constant(law.hazard(0));
    }

    /** H = (t/scale)^shape. */
    record Weibull(double shape, double scale) implements KnownHazard {
        @Override
        public double hazard(double time) {
            return Math.pow(time / scale, shape);
        }

        @Override
        public double timeAt(double level) {
            return Double.isInfinite(scale) ? scale : scale * (shape == 1 ? level : Math.pow(level, 1 / shape));
        }

        @Override
        public double sum(Run run, long copies) {
            return shape == 1 && copies > 1
                    ? scale * run.random().gamma((double) copies)
                    : KnownHazard.super.sum(run, copies);
        }
    }

    record Gamma(double shape, double rate) implements KnownHazard {
        @Override
        public double hazard(double time) {
            return Variates.gammaHazard(shape, rate * time);
        }

        @Override
        public boolean prefersDraws(long copies) {
            return copies <= FEW;
        }

        @Override
        public double draw(Run run) {
            return sum(run, 1);
        }

        @Override
        public double sum(Run run, long copies) {
            return rate == 0 ? Double.POSITIVE_INFINITY : run.random().gamma(shape * (double) copies) / rate;
        }
    }

    record Lognormal(double mu, double sigma) implements KnownHazard {
        @Override
        public double hazard(double time) {
            return Variates.normalHazard((Math.log(time) - mu) / sigma);
        }

        @Override
        public boolean prefersDraws(long copies) {
            return copies <= FEW;
        }

        @Override
        public double draw(Run run) {
            return Math.exp(mu + sigma * run.random().normal());
        }
    }

    record Normal(double mean, double sd) implements KnownHazard {
        @Override
        public double hazard(double time) {
            return Variates.normalHazard((time - mean) / sd);
        }

        @Override
        public boolean prefersDraws(long copies) {
            return copies <= FEW;
        }

        @Override
        public double draw(Run run) {
            return Math.max(0, mean + sd * run.random().normal());
        }
    }

    record Uniform(double low, double high) implements KnownHazard {
        @Override
        public double hazard(double time) {
            return -Math.log1p(-Math.max(0, Math.min(1, (time - low) / (high - low))));
        }

        @Override
        public double timeAt(double level) {
            return low - (high - low) * Math.expm1(-level);
        }
    }

    record LogLogistic(double shape, double scale) implements KnownHazard {
        @Override
        public double hazard(double time) {
            return Math.log1p(Math.pow(time / scale, shape));
        }

        @Override
        public double timeAt(double level) {
            return scale * Math.pow(Math.expm1(level), 1 / shape);
        }
    }

    record Delayed(double delay, KnownHazard law) implements KnownHazard {
        @Override
        public double hazard(double time) {
            return time < delay ? 0 : law.hazard(time - delay);
        }

        @Override
        public double timeAt(double level) {
            return delay + law.timeAt(level);
        }

        @Override
        public boolean prefersDraws(long copies) {
            return law.prefersDraws(copies);
        }

        @Override
        public double draw(Run run) {
            return delay + law.draw(run);
        }
    }

    /** {@code spent} is the hazard at the age. */
    record Aged(KnownHazard law, double age, double spent) implements KnownHazard {
        @Override
        public double hazard(double time) {
            return law.hazard(age + time) - spent;
        }

        @Override
        public double timeAt(double level) {
            // A level that would vanish beside what is spent is taken in proportion, unless the hazard rests at the
            // age.
            double least = 1e-7 * spent;
            double time = Math.max(0, law.timeAt(spent + Math.max(level, least)) - age);
            return level < least && time < 1e-3 * age ? time * level / least : time;
        }
    }

    /** A mixture whose parts all have known hazards. */
    record Mixed(GroupLifetimes.OneOf choice) implements KnownHazard {
        @Override
        public double hazard(double time) {
            double up = 0;
            double down = 0;
            for (int i = 0; i < choice.parts().size(); i++) {
                double own = ((KnownHazard) choice.parts().get(i)).hazard(time);
                up += choice.shares().get(i) * Math.exp(-own);
                down -= choice.shares().get(i) * Math.expm1(-own);
            }
            return down < 0.5 ? -Math.log1p(-down) : -Math.log(up);
        }

        @Override
        public boolean prefersDraws(long copies) {
            return copies <= FEW;
        }

        @Override
        public double draw(Run run) {
            return choice.draw(run);
        }
    }

    /** A fixed probability: down from the start, or never. */
    record Constant(double level) implements KnownHazard {
        @Override
        public double hazard(double time) {
            return level;
        }

        @Override
        public double timeAt(double drawn) {
            return drawn <= level ? 0 : Double.POSITIVE_INFINITY;
        }
    }

    /** A lifetime that is known only by its curve. */
    record Given(Curve curve) implements KnownHazard {
        @Override
        public double hazard(double time) {
            double down = curve.distribution(time);
            return down < 0.5 ? -Math.log1p(-down) : -Math.log(curve.safety(time));
        }
    }

    /** The shortest or the longest of like lifetimes. */
    record Extreme(KnownHazard one, double copies, Sampler.End end) implements KnownHazard {
        @Override
        public double hazard(double time) {
            return end == End.FIRST
                    ? copies * one.hazard(time)
                    : KnownHazard.opposite(copies * KnownHazard.opposite(one.hazard(time)));
        }

        @Override
        public double timeAt(double level) {
            return one.timeAt(
                    end == End.FIRST ? level / copies : KnownHazard.opposite(KnownHazard.opposite(level) / copies));
        }

        @Override
        public boolean prefersDraws(long more) {
            return one.prefersDraws((long) (copies * (double) more));
        }

        @Override
        public double draw(Run run) {
            return prefersDraws(1) ? one.extreme(run, (long) copies, end) : KnownHazard.super.draw(run);
        }
    }
}
