package io.wireshift.registry.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Text files by relative path. A reader takes no lock, and sees a file whole or not at all. */
interface Store {
    Optional<String> read(String path);

    /** Returns the names of a folder's files, in no order. */
    List<String> list(String folder);

    /** Runs a change while no other thread or process makes one. Only a change may write or delete. */
    <T> T change(Supplier<T> change);

    void write(String path, String text);

    void delete(String path);

    /** Returns whether the store is there and holds no file. */
    boolean isBlank();

    /** Returns the store's place, for messages. */
    String location();
}
