package dev.scrubjay.log;

import java.util.Locale;

/** Puts an entry into each {@link LogFormat}. Every field is a number or a fixed word, so none needs quoting. */
final class LogLine {
    static final String CSV_HEADER = "timeNanos,kind,foundBy,word,syndrome,bank,row,column\n";
    private static final int PAGE_BYTES = 4096;

    private LogLine() {}

    static String csv(ErrorEvent event) {
        return event.timeNanos() + "," + name(event.kind()) + "," + name(event.foundBy()) + "," + event.word() + ","
                + hex(event.syndrome()) + ","
                + event.cell()
                        .map(c -> c.bank() + "," + c.row() + "," + c.column())
                        .orElse(",,") + "\n";
    }

    static String json(ErrorEvent event) {
        String cell = event.cell()
                .map(c -> "{\"bank\":" + c.bank() + ",\"row\":" + c.row() + ",\"column\":" + c.column() + "}")
                .orElse("null");
        return "{\"timeNanos\":" + event.timeNanos() + ",\"kind\":\"" + name(event.kind()) + "\",\"foundBy\":\""
                + name(event.foundBy()) + "\",\"word\":" + event.word() + ",\"syndrome\":\"" + hex(event.syndrome())
                + "\",\"cell\":" + cell + "}\n";
    }

    /** Follows edac_ce_error and edac_ue_error of Linux's drivers/edac/edac_mc.c. */
    static String edac(ErrorEvent event, int dataBits) {
        long firstBit = event.word() * dataBits;
        long address = firstBit / 8;
        long grain = (firstBit % 8 + dataBits + 7) / 8;
        String cell = event.cell()
                .map(c -> " bank:" + c.bank() + " row:" + c.row() + " col:" + c.column())
                .orElse("");
        String access = name(event.foundBy());
        String place = " on scrubjay (word:" + event.word() + cell + " page:" + hex(address / PAGE_BYTES) + " offset:"
                + hex(address % PAGE_BYTES) + " grain:" + grain;
        String text =
                switch (event.kind()) {
                    case CORRECTED -> "1 CE " + access + " error" + place + " syndrome:" + hex(event.syndrome());
                    case UNCORRECTABLE -> "1 UE " + access + " error" + place;
                    case POISONED -> "1 UE " + access + " of poisoned word" + place;
                    // These have no count, so that tools which add up CE and UE lines pass over them.
                    case SPARED -> "spare took over" + place;
                    case NO_SPARE_LEFT -> "no spare left" + place;
                };
        return "EDAC MC0: " + text + ")\n";
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String hex(long value) {
        return "0x" + Long.toHexString(value);
    }
}
