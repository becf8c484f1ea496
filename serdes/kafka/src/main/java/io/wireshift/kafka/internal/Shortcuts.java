package io.wireshift.kafka.internal;

import org.jspecify.annotations.Nullable;

/**
 * A small table of what recent records needed, read with no lock and no allocation. Its links are immutable, so threads
 * may race: at worst an entry is lost, and is found again the slow way.
 */
final class Shortcuts<E> {
    private static final int SLOTS = 256;
    private static final int LONGEST_CHAIN = 8;

    /** An entry, and the older ones of its slot. */
    record Link<E>(E entry, @Nullable Link<E> next) {}

    @SuppressWarnings("unchecked")
    private final @Nullable Link<E>[] slots = (Link<E>[]) new Link<?>[SLOTS];

    @Nullable
    Link<E> first(int hash) {
        return slots[slot(hash)];
    }

    E add(int hash, E entry) {
        slots[slot(hash)] = new Link<>(entry, cut(first(hash), LONGEST_CHAIN - 1));
        return entry;
    }

    private static <E> @Nullable Link<E> cut(@Nullable Link<E> chain, int length) {
        return chain == null || length == 0 ? null : new Link<>(chain.entry, cut(chain.next, length - 1));
    }

    private static int slot(int hash) {
        return (hash ^ hash >>> 16) & (SLOTS - 1);
    }
}
