package dev.safeform;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.work.Threads;
import java.util.List;
import java.util.function.Supplier;

/** Runs work for the API: on a stack deep enough for any tree within the limits, and with refusals translated. */
final class Boundary {
    private Boundary() {}

    static <T> T call(Supplier<T> work) {
        try {
            return Threads.call(work);
        } catch (Interruption stopped) {
            throw interrupted();
        } catch (Refusal refusal) {
            throw new ModelException(refusal.messages());
        } catch (StackOverflowError tooDeep) {
            throw refused("the model is nested too deeply", "write repeated members as counts");
        } catch (OutOfMemoryError tooLarge) {
            throw refused("this needs more memory than Java was given", "raise -Xmx, or make the model smaller");
        }
    }

    /** What a caller gets for an {@link Interruption}. */
    static IllegalStateException interrupted() {
        return new IllegalStateException("interrupted while waiting for a result", new InterruptedException());
    }

    private static ModelException refused(String text, String mend) {
        return new ModelException(List.of(Message.error(null, text, mend)));
    }
}
