package dev.coterie.formats.internal.tally;

import dev.coterie.formats.internal.tally.VoteTable.Mark;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.votes.VoteRules;
import dev.coterie.protocol.internal.votes.VoteStamp;
import dev.coterie.protocol.internal.votes.VoteState;
import java.util.List;

/** Carries out on a tally what the {@link VoteRules} decide. Its stamps hold the times of {@link RecordTime}s. */
final class TallyUpdate implements VoteState {
    private final GraphTally tally;
    private final GraphTimes times;
    private GraphSettings settings = GraphSettings.DEFAULTS;
    private RecordTime configured = RecordTime.NEVER;
    private long repeats;

    TallyUpdate(GraphTally tally) {
        this.tally = tally;
        times = tally.times;
    }

    /** How many votes without a timestamp were added to an earlier one. */
    long repeats() {
        return repeats;
    }

    /** When the settings were given, or {@link RecordTime#NEVER} if none are in force. */
    RecordTime configured() {
        return configured.isRemovedBy(times.graphDeletion()) ? RecordTime.NEVER : configured;
    }

    @Override
    public VoteStamp graphDeletion() {
        return times.graphDeletion().stamp();
    }

    @Override
    public VoteStamp itemDeletion(String item) {
        return times.itemDeletions().isEmpty()
                ? VoteStamp.NONE
                : times.itemDeletion(tally.items.find(item)).stamp();
    }

    @Override
    public VoteStamp settingsStamp() {
        return configured().stamp();
    }

    @Override
    public GraphSettings settings() {
        return settings;
    }

    @Override
    public Slot slot(String a, String b, String observer) {
        return new EntrySlot(number(a), number(b), observer);
    }

    @Override
    public void mention(List<String> items, long time) {
        items.forEach(id -> times.mention(number(id), time));
    }

    @Override
    public void configure(GraphSettings value, VoteStamp stamp) {
        settings = value;
        configured = times.at(stamp.time());
    }

    @Override
    public void deleteItem(String item, VoteStamp stamp) {
        times.deleteItem(number(item), stamp.time());
    }

    @Override
    public void deleteGraph(VoteStamp stamp) {
        times.deleteGraph(stamp.time());
    }

    /** Numbers an item without mentioning it. */
    private int number(String id) {
        int known = tally.items.size();
        int item = tally.item(id);
        if (item == known) {
            times.mentions().set(item, RecordTime.NEVER);
        }
        return item;
    }

    /** An entry holds a vote or a retraction, whichever is later. With ties going by arrival, that is enough. */
    private final class EntrySlot implements Slot {
        private final int u;
        private final int v;
        private final String observer;
        private final int known;

        EntrySlot(int u, int v, String observer) {
            this.u = u;
            this.v = v;
            this.observer = observer;
            known = tally.votes.find(u, v, tally.observers.find(observer));
        }

        @Override
        public VoteStamp stamp() {
            return isLive() ? times.votes().get(known).stamp() : VoteStamp.NONE;
        }

        @Override
        public Vote vote() {
            return tally.vote(known);
        }

        @Override
        public VoteStamp retraction() {
            return isRetracted() ? times.votes().get(known).stamp() : VoteStamp.NONE;
        }

        @Override
        public void put(Vote vote, VoteStamp stamp) {
            boolean adds = stamp.time() == RecordTime.UNDATED && stamp().time() == RecordTime.UNDATED;
            repeats += adds ? 1 : 0;
            int entry = claim(stamp, adds);
            if (vote.kind() == Vote.Kind.WEIGHT) {
                tally.add(entry, vote.weight());
            } else {
                tally.constrain(entry, vote.kind() == Vote.Kind.MUST_LINK);
            }
            times.mention(u, stamp.time());
            times.mention(v, stamp.time());
        }

        @Override
        public void retract(VoteStamp stamp) {
            tally.votes.mark(claim(stamp, false), Mark.RETRACTED);
        }

        private int claim(VoteStamp stamp, boolean keep) {
            int entry = known == HashIndex.ABSENT ? tally.entry(u, v, observer) : known;
            if (entry == known && !keep) {
                tally.votes.clear(entry);
            }
            times.votes().set(entry, times.at(stamp.time()));
            return entry;
        }

        private boolean isRetracted() {
            return known != HashIndex.ABSENT && tally.votes.mark(known) == Mark.RETRACTED;
        }

        private boolean isLive() {
            return known != HashIndex.ABSENT && !isRetracted() && tally.stands(known);
        }
    }
}
