package io.wireshift.capnp.internal;

import java.util.ArrayList;
import java.util.List;

/** The places that the members of a union share. Each member fills them from the start, and asks for more when they run out. */
final class Overlay {
    private static final int DISCRIMINANT_SIZE = 4;

    private final Space outer;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Integer> pointers = new ArrayList<>();
    private int members;
    private int discriminant = Holes.NONE;

    Overlay(Space outer) {
        this.outer = outer;
    }

    /** Returns the offset in bits of the number that tells the members apart. It gets its place when first asked for. */
    int discriminant() {
        if (discriminant == Holes.NONE) {
            discriminant = outer.data(DISCRIMINANT_SIZE) << DISCRIMINANT_SIZE;
        }
        return discriminant;
    }

    Space newMember() {
        return new Member();
    }

    /** A piece of the outer space. */
    private final class Block {
        int size;
        int offset;

        Block(int size) {
            this.size = size;
            this.offset = outer.data(size);
        }

        boolean reach(int newSize) {
            if (newSize > size && outer.grow(size, offset, newSize)) {
                offset >>= newSize - size;
                size = newSize;
            }
            return newSize <= size;
        }

        int start(int unit) {
            return offset << (size - unit);
        }
    }

    /** How much of a block one member has used, from the block's start. */
    private static final class Use {
        final Block block;
        final Holes holes = new Holes();
        int used = Holes.NONE;

        Use(Block block) {
            this.block = block;
        }

        /** Returns the size of the free piece that a value would go into, or {@link Holes#NONE}. */
        int fit(int size) {
            if (used == Holes.NONE) {
                return size <= block.size ? block.size : Holes.NONE;
            }
            int hole = holes.smallest(size);
            int half = Math.max(size, used);
            return hole != Holes.NONE ? hole : half < block.size ? half : Holes.NONE;
        }

        /** Returns the size that the block must have to take a value that fits no hole. */
        int needed(int size) {
            return used == Holes.NONE ? size : Math.max(size, used) + 1;
        }

        int take(int size) {
            if (used == Holes.NONE) {
                used = size;
                return block.start(size);
            } else if (holes.smallest(size) == Holes.NONE) {
                holes.leave(used, 0, needed(size));
                used = needed(size);
            }
            return block.start(size) + holes.take(size);
        }
    }

    private final class Member implements Space {
        private final List<Use> uses = new ArrayList<>();
        private int pointersUsed;
        private boolean counted;

        private void count() {
            if (!counted && ++members == 2) {
                discriminant();
            }
            counted = true;
        }

        @Override
        public int data(int size) {
            count();
            blocks.subList(uses.size(), blocks.size()).forEach(block -> uses.add(new Use(block)));
            Use best = null;
            for (Use use : uses) {
                if (use.fit(size) != Holes.NONE && (best == null || use.fit(size) < best.fit(size))) {
                    best = use;
                }
            }
            for (int i = 0; best == null && i < uses.size(); i++) {
                best = uses.get(i).block.reach(uses.get(i).needed(size)) ? uses.get(i) : null;
            }
            if (best == null) {
                best = new Use(new Block(size));
                blocks.add(best.block);
                uses.add(best);
            }
            return best.take(size);
        }

        @Override
        public int pointer() {
            count();
            if (pointersUsed == pointers.size()) {
                pointers.add(outer.pointer());
            }
            return pointers.get(pointersUsed++);
        }

        @Override
        public void nothing() {
            count();
            outer.nothing();
        }

        @Override
        public boolean grow(int size, int offset, int newSize) {
            Use use = uses.stream()
                    .filter(each -> each.block.size >= size && offset >> (each.block.size - size) == each.block.offset)
                    .findFirst()
                    .orElseThrow();
            int within = offset - use.block.start(size);
            if (within != 0 || use.used != size) {
                return use.holes.grow(size, within, newSize);
            } else if (use.block.reach(newSize)) {
                use.used = newSize;
            }
            return use.used == newSize;
        }
    }
}
