package dev.safeform.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** One line on a terminal that shows how long work is going, and is wiped when the work ends. */
final class ProgressBar extends TimerTask implements DoubleConsumer {
    private static final int WIDTH = 30;
    private static final long QUIET_MILLIS = 700;
    private static final long FRAME_MILLIS = 150;

    private final String name;
    private final PrintWriter terminal;
    private final long start = System.nanoTime();
    private volatile double share = Double.NaN;
    private int frames;
    private int shown;
    private boolean ended;

    ProgressBar(String name, PrintWriter terminal) {
        this.name = name;
        this.terminal = terminal;
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says so in a property. */
    static <T> T during(String name, PrintWriter err, Function<DoubleConsumer, T> work) {
        if (!Boolean.getBoolean("safeform.terminal")) {
            return work.apply(ignored -> {});
        }
        ProgressBar bar = new ProgressBar(name, err);
        Timer timer = new Timer(true);
        timer.schedule(bar, QUIET_MILLIS, FRAME_MILLIS);
        try {
            return work.apply(bar);
        } finally {
            timer.cancel();
            bar.wipe();
        }
    }

    @Override
    public void accept(double done) {
        share = done;
    }

    /** Draws a frame. While no share is known, a marker goes back and forth. */
    @Override
    public synchronized void run() {
        if (ended) {
            return;
        }
        double done = share;
        String bar = Double.isNaN(done)
                ? " ".repeat(WIDTH - 3 - Math.abs(frames++ % (2 * (WIDTH - 3)) - (WIDTH - 3))) + "<=>"
                : "=".repeat((int) (done * WIDTH));
        String percent = Double.isNaN(done) ? "" : (int) (100 * done) + "%";
        String line = String.format(
                Locale.ROOT, "%s [%-30s] %4s %d s", name, bar, percent, (System.nanoTime() - start) / 1_000_000_000);
        shown = line.length();
        terminal.print("\r" + line);
        terminal.flush();
    }

    synchronized void wipe() {
        ended = true;
        if (shown > 0) {
            terminal.print("\r" + " ".repeat(shown) + "\r");
            terminal.flush();
        }
    }
}
