package dev.scrubjay.rtl.internal.link;

/** Something that no right design does. */
public final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String bug;
    private final String evidence;

    /** Takes a sentence that names the kind of bug, with no numbers in it, and one that says what was seen. */
    public Violation(String bug, String evidence) {
        super(bug, null, false, false);
        this.bug = bug;
        this.evidence = evidence;
    }

    public String bug() {
        return bug;
    }

    public String evidence() {
        return evidence;
    }
}
