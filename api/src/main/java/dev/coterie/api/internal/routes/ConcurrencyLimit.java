package dev.coterie.api.internal.routes;

import dev.coterie.api.internal.http.Problem;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Bounds how many requests of a kind run at once, and so the memory that their bodies take. */
final class ConcurrencyLimit {
    private static final int WAIT_SECONDS = 10;

    private final Semaphore free;

    ConcurrencyLimit(int atOnce) {
        free = new Semaphore(atOnce, true);
    }

    void take(Runnable request) throws InterruptedException {
        if (!free.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS)) {
            throw Problem.unavailable("The server is busy with other large requests: try again shortly");
        }
        try {
            request.run();
        } finally {
            free.release();
        }
    }
}
