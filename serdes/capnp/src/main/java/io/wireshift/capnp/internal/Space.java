package io.wireshift.capnp.internal;

/**
 * Where fields get their places, one at a time in the order of their ordinals. The encoding does not say where a field is, so
 * this must choose as the {@code capnp} compiler does. Sizes and offsets are as in {@link Holes}.
 */
interface Space {
    /** Returns the offset for a value. */
    int data(int size);

    /** Returns the index for a pointer. */
    int pointer();

    /** Notes a field that takes no room. It still makes its group a member of a union. */
    void nothing();

    /** Grows a place that {@link #data} gave, where it stands, if there is room. */
    boolean grow(int size, int offset, int newSize);

    /** A struct's own sections. */
    final class Sections implements Space {
        private final Holes holes = new Holes();
        int words;
        int pointers;

        @Override
        public int data(int size) {
            if (holes.smallest(size) != Holes.NONE) {
                return holes.take(size);
            }
            int offset = words++ << (Holes.WORD - size);
            holes.leave(size, offset, Holes.WORD);
            return offset;
        }

        @Override
        public int pointer() {
            return pointers++;
        }

        @Override
        public void nothing() {}

        @Override
        public boolean grow(int size, int offset, int newSize) {
            return holes.grow(size, offset, newSize);
        }
    }
}
