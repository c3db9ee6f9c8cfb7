package dev.coterie.cli.internal.terminal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;

/**
 * While open, turns the first Ctrl-C or SIGTERM into a request that the command can honour in its own time. A second
 * one ends the process as usual.
 *
 * <p>A shutdown hook would race with the libraries' hooks and could not choose the exit status. {@code sun.misc.Signal}
 * is kept by the JDK for this use, and is reached by reflection because javac's warning about it cannot be silenced.
 */
public final class Interrupts implements AutoCloseable {
    private final CountDownLatch request = new CountDownLatch(1);
    private final Map<Object, Object> formerHandlers = new HashMap<>();
    private final Method install;

    public Interrupts() {
        try {
            Class<?> signalType = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            install = signalType.getMethod("handle", signalType, handlerType);
            MethodHandle onSignal = MethodHandles.lookup().bind(this, "request", MethodType.methodType(void.class));
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    handlerType, MethodHandles.dropArguments(onSignal, 0, signalType));
            synchronized (this) {
                for (String name : List.of("INT", "TERM")) {
                    Object signal = signalType.getConstructor(String.class).newInstance(name);
                    formerHandlers.put(signal, install.invoke(null, signal, handler));
                }
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot handle Ctrl-C: run a JVM with jdk.unsupported and without -Xrs", e);
        }
    }

    /** Asks the command to stop, as a signal does. */
    public void request() {
        close();
        request.countDown();
    }

    public boolean requested() {
        return request.getCount() == 0;
    }

    public void await() throws InterruptedException {
        request.await();
    }

    @Override
    public synchronized void close() {
        try {
            for (Map.Entry<Object, Object> former : formerHandlers.entrySet()) {
                install.invoke(null, former.getKey(), former.getValue());
            }
            formerHandlers.clear();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot restore the handling of Ctrl-C", e);
        }
    }
}
