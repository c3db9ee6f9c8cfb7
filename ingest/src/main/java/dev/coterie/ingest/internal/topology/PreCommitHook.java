package dev.coterie.ingest.internal.topology;

import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Runs an action inside the current transaction, just before it commits. That lets a processor hold records back
 * and still be exactly-once.
 *
 * <p>The Processor API has no such hook, but Streams flushes its own record caches at that moment, so this poses as
 * one. The interface is internal to Kafka. If an upgrade stopped calling it, no small batch would ever come out, and
 * every test of the topology would fail.
 */
final class PreCommitHook extends MemoryStore implements CachedStateStore<Void, Void> {
    private @Nullable Runnable pending;

    private PreCommitHook(String name) {
        super(name);
    }

    static StoreBuilder<MemoryStore> builder(String name) {
        return new Builder(name, PreCommitHook::new, null);
    }

    /** Arms the hook for the next commit, unless it is armed. The action may forward as the calling processor. */
    void once(ProcessorContext<?, ?> caller, Runnable action) {
        if (pending != null) {
            return;
        }
        InternalProcessorContext<?, ?> context = (InternalProcessorContext<?, ?>) caller;
        ProcessorNode<?, ?, ?, ?> node = context.currentNode();
        ProcessorRecordContext record = context.recordContext();
        pending = () -> {
            context.setCurrentNode(node);
            context.setRecordContext(record);
            try {
                action.run();
            } finally {
                context.setCurrentNode(null);
                context.setRecordContext(null);
            }
        };
    }

    @Override
    public void flushCache() {
        Runnable action = pending;
        pending = null;
        if (action != null) {
            action.run();
        }
    }

    @Override
    public void clearCache() {
        clear();
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    void restore(byte[] key, byte @Nullable [] value) {
        throw new IllegalStateException("The store " + name() + " has no changelog");
    }

    @Override
    void clear() {
        pending = null;
    }
}
