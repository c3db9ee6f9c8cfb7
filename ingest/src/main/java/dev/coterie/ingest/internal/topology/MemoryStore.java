package dev.coterie.ingest.internal.topology;

import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.jspecify.annotations.Nullable;

/** What Kafka Streams needs of a store that lives on the heap in a shape of its own. */
abstract class MemoryStore implements StateStore {
    private final String name;
    private boolean open;

    MemoryStore(String name) {
        this.name = name;
    }

    /** Declares a store to a topology, with a changelog of that configuration unless it is null. */
    record Builder(
            String name,
            Function<String, MemoryStore> factory,
            @Nullable Map<String, String> changelog) implements StoreBuilder<MemoryStore> {
        @Override
        public StoreBuilder<MemoryStore> withCachingEnabled() {
            return this;
        }

        @Override
        public StoreBuilder<MemoryStore> withCachingDisabled() {
            return this;
        }

        @Override
        public StoreBuilder<MemoryStore> withLoggingEnabled(Map<String, String> config) {
            return new Builder(name, factory, config);
        }

        @Override
        public StoreBuilder<MemoryStore> withLoggingDisabled() {
            return new Builder(name, factory, null);
        }

        @Override
        public MemoryStore build() {
            return factory.apply(name);
        }

        @Override
        public Map<String, String> logConfig() {
            return changelog == null ? Map.of() : changelog;
        }

        @Override
        public boolean loggingEnabled() {
            return changelog != null;
        }
    }

    abstract void restore(byte[] key, byte @Nullable [] value);

    /** Forgets everything. A task that failed reopens the same instance and restores it from the start. */
    abstract void clear();

    @Override
    public final void init(StateStoreContext context, StateStore root) {
        clear();
        context.register(root, this::restore);
        open = true;
    }

    @Override
    public final void close() {
        open = false;
        clear();
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final boolean persistent() {
        return false;
    }

    @Override
    public final boolean isOpen() {
        return open;
    }
}
