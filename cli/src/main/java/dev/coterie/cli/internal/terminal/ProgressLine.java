package dev.coterie.cli.internal.terminal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A line of progress, which goes away when closed. */
public interface ProgressLine extends AutoCloseable {
    @Override
    void close();

    /** Draws five times a second, from a thread of its own, once half a second has passed. */
    static ProgressLine every(Runnable draw, Runnable erase) {
        CountDownLatch closed = new CountDownLatch(1);
        Runnable redraw = () -> {
            try {
                for (long pause = 500; !closed.await(pause, TimeUnit.MILLISECONDS); pause = 200) {
                    draw.run();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        };
        CompletableFuture<Void> drawing = CompletableFuture.runAsync(redraw, task -> {
            Thread thread = new Thread(task, "coterie-progress");
            thread.setDaemon(true);
            thread.start();
        });
        return () -> {
            closed.countDown();
            drawing.join();
            erase.run();
        };
    }
}
