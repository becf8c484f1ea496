package io.wireshift.evolution.internal;

/** The order in which a change can be rolled out. */
public enum Order {
    ANY("any", "Producers and consumers may be upgraded in any order."),
    CONSUMERS_FIRST("consumers first", "Upgrade every consumer, or server, and then the producers, or clients."),
    PRODUCERS_FIRST(
            "producers first",
            "Upgrade every producer. Upgrade a consumer only once the old records are drained: it has read them, or they have expired."),
    AFTER_EXPIRY(
            "after old records expire",
            "The new version cannot read an earlier one's records. When those have expired, check again without that version."),
    NONE("none", "No order is safe. Change the schema, or move to a new topic with 'wireshift reencode'.");

    private final String words;
    private final String advice;

    Order(String words, String advice) {
        this.words = words;
        this.advice = advice;
    }

    /** Returns the order from what is safe between the last two versions, and whether the new one reads all before those. */
    static Order of(boolean backward, boolean forward, boolean history) {
        if (!backward && !forward) {
            return NONE;
        }
        return !history ? AFTER_EXPIRY : !backward ? PRODUCERS_FIRST : forward ? ANY : CONSUMERS_FIRST;
    }

    /** Returns what to do. */
    public String advice() {
        return advice;
    }

    @Override
    public String toString() {
        return words;
    }
}
