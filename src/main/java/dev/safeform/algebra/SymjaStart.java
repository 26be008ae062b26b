package dev.safeform.algebra;

import dev.safeform.work.Threads;
import edu.jas.kern.PreemptStatus;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import org.apfloat.ApfloatContext;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.expression.F;

/** Starts Symja once, and keeps what that does away from the application's settings and its working folder. */
public final class SymjaStart {
    /** On a thread that nobody interrupts: an interrupt in a static initialiser would leave Symja broken for good. */
    private static final Future<?> STARTED = Threads.start(SymjaStart::start);

    private SymjaStart() {}

    /** Lets it start beside other work, which must not use Apfloat before it has called on Symja: their classes could deadlock. */
    public static void begin() {
        // The first use of this class does it.
    }

    static void await() {
        Threads.await(STARTED);
    }

    private static boolean start() throws ReflectiveOperationException {
        LoggingNotices.prevent();
        Config.JAS_NO_THREADS = true;
        // Symja stops JAS, which factors for it, from heeding interrupts.
        boolean heeded = PreemptStatus.isAllowed();
        // Symja rewrites this thread's Apfloat settings, which are the global ones unless it has its own.
        Properties own = new Properties();
        own.setProperty(ApfloatContext.CLEANUP_AT_EXIT, "false");
        ApfloatContext.setThreadContext(new ApfloatContext(own));
        // Symja ends its loading by running the packages in the working folder. Before that it asks for a thread, which
        // it does not start, and that is the one moment at which it can be told not to.
        ThreadFactory usual = Config.THREAD_FACTORY;
        Config.THREAD_FACTORY = work -> {
            markPackagesRun();
            return usual == null ? new Thread(work) : usual.newThread(work);
        };
        try {
            MethodHandles.lookup().ensureInitialized(F.class);
        } finally {
            Config.THREAD_FACTORY = usual;
            ApfloatContext.removeThreadContext();
            if (heeded) {
                PreemptStatus.setAllow();
            }
        }
        return true;
    }

    /** Sets the flags that {@code F.initSymbols()} sets, after which it does nothing. Symja has no setting for this. */
    private static void markPackagesRun() {
        try {
            for (String name : List.of("isSystemStarted", "systemInitialized")) {
                Field flag = F.class.getDeclaredField(name);
                flag.setAccessible(true);
                flag.setBoolean(null, true);
            }
        } catch (ReflectiveOperationException otherVersion) {
            throw new LinkageError("this is not the version of Symja that safeform was built with", otherVersion);
        }
    }
}
