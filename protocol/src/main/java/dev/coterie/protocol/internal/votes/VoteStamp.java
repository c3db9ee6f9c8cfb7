package dev.coterie.protocol.internal.votes;

import dev.coterie.protocol.internal.observation.ObservationLimits;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * What places an observation among the others: its time and, for ties, the key of its Kafka record.
 *
 * @param key a hash of the record's key, {@link #NO_KEY} or {@link #ANY_KEY}
 */
public record VoteStamp(long time, int key) {
    /** The time of what has not happened. */
    public static final long NEVER = Long.MIN_VALUE;

    /** Stands for a time that is lost or cannot be true. It is earlier than that of any observation. */
    public static final long OLDEST = ObservationLimits.EARLIEST_TIMESTAMP - 1;

    /** The record had no key, so its order of arrival depends on the partitioning and means nothing. */
    public static final int NO_KEY = 0;

    /** Equals every key, so that ties go by arrival. It is for a file's records, and those stored without their key. */
    public static final int ANY_KEY = 1;

    public static final VoteStamp NONE = new VoteStamp(NEVER, NO_KEY);

    /** An empty key is none, since librdkafka spreads such records over the partitions. The hash is stored. */
    public static VoteStamp of(long time, byte @Nullable [] recordKey) {
        if (recordKey == null || recordKey.length == 0) {
            return new VoteStamp(time, NO_KEY);
        }
        CRC32C checksum = new CRC32C();
        checksum.update(recordKey);
        int hash = (int) checksum.getValue();
        return new VoteStamp(time, hash == NO_KEY || hash == ANY_KEY ? ~hash : hash);
    }

    /** Whether the two records arrive in the order in which they were sent. */
    boolean sharesKey(VoteStamp other) {
        return key == ANY_KEY || other.key == ANY_KEY || (key == other.key && key != NO_KEY);
    }
}
