package io.wireshift;

/** When constraints are checked. */
public enum Validation {
    /** The source's after reading, and the target's before writing. */
    BOTH,
    /** Only the target's. */
    WRITE,
    /** Only the source's. */
    READ,
    /** Both, but a record that breaks them is counted and goes through. */
    WARN,
    /** Never. */
    NONE
}
