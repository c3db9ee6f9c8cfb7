package dev.coterie.protocol.internal.votes;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.List;

/**
 * One graph as the {@link VoteRules} read and change it. It stores what it is told, and decides nothing. A change may
 * throw for lack of room, provided that it has changed nothing. What has not happened has {@link VoteStamp#NONE}.
 */
public interface VoteState {
    VoteStamp graphDeletion();

    VoteStamp itemDeletion(String item);

    VoteStamp settingsStamp();

    GraphSettings settings();

    Slot slot(String a, String b, String observer);

    /** Notes that the graph and these items existed at that time. */
    void mention(List<String> items, long time);

    void configure(GraphSettings settings, VoteStamp stamp);

    /** Replaces the item's deletion, and removes those of its votes and mentions that {@link VoteRules#removes}. */
    void deleteItem(String item, VoteStamp stamp);

    /** Replaces the graph's deletion, and removes all that {@link VoteRules#removes}. */
    void deleteGraph(VoteStamp stamp);

    /** The place of one observer's vote on one pair. It is good for one change. */
    interface Slot {
        /** Of the live vote. */
        VoteStamp stamp();

        /** The live vote, which must exist. */
        Vote vote();

        /** The latest one. It may be forgotten once no vote that it would stop can replace the live one. */
        VoteStamp retraction();

        /** Sets the vote, which mentions both items. */
        void put(Vote vote, VoteStamp stamp);

        /** Removes the live vote, if any, and replaces the retraction. */
        void retract(VoteStamp stamp);
    }
}
