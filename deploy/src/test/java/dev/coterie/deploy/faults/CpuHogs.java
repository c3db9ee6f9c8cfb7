package dev.coterie.deploy.faults;

/** Threads that keep cores busy until they are closed. */
final class CpuHogs implements AutoCloseable {
    private volatile boolean closed;

    CpuHogs(int threads) {
        for (int i = 0; i < threads; i++) {
            Thread hog = new Thread(this::spin, "cpu-hog-" + i);
            hog.setDaemon(true);
            hog.start();
        }
    }

    private void spin() {
        while (!closed) {
            Thread.onSpinWait();
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
