package io.wireshift.protobuf.internal.parser;

/** Abandons one statement or option, so that the problem can be noted and the rest of the file still be read. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    final transient Place place;
    final String problem;

    Refusal(Place place, String problem) {
        super(problem, null, false, false);
        this.place = place;
        this.problem = problem;
    }
}
