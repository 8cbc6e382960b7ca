package dev.scrubjay.rtl.internal.binding;

/** What a pin can be bound as. Each key of a binding that names a pin is declared here. */
public enum Role {
    CLOCK("", "clock", true, true),
    RESET("", "reset", true, true),
    REQUEST("host", "request", true, true),
    READ("host", "read", true, true),
    WRITE("host", "write", true, true),
    ADDRESS("host", "address", true, false),
    WRITE_DATA("host", "write-data", true, false),
    BYTE_ENABLE("host", "byte-enable", true, false),
    ACCEPT("host", "accept", false, true),
    READ_DATA("host", "read-data", false, false),
    READ_VALID("host", "read-valid", false, true),
    CORRECTED("errors", "corrected", false, true),
    UNCORRECTABLE("errors", "uncorrectable", false, true),
    SCRUB_ENABLE("scrub", "enable", true, true),
    SCRUB_CORRECTED("scrub", "corrected", false, true),
    SCRUB_UNCORRECTABLE("scrub", "uncorrectable", false, true),
    RAM_REQUEST("ram", "request", false, true),
    RAM_READ("ram", "read", false, true),
    RAM_WRITE("ram", "write", false, true),
    RAM_ADDRESS("ram", "address", false, false),
    RAM_READ_ADDRESS("ram", "read-address", false, false),
    RAM_WRITE_DATA("ram", "write-data", false, false),
    RAM_BYTE_ENABLE("ram", "byte-enable", false, false),
    RAM_READ_DATA("ram", "read-data", true, false);

    private final String section;
    private final String key;
    private final boolean driven;
    private final boolean oneBit;

    Role(String section, String key, boolean driven, boolean oneBit) {
        this.section = section;
        this.key = key;
        this.driven = driven;
        this.oneBit = oneBit;
    }

    String section() {
        return section;
    }

    String key() {
        return key;
    }

    /** Returns whether Scrubjay drives the pin; otherwise it watches it. */
    public boolean isDriven() {
        return driven;
    }

    public boolean isOneBit() {
        return oneBit;
    }

    public boolean isOfRam() {
        return section.equals("ram");
    }

    boolean isAddress() {
        return key.endsWith("address");
    }
}
