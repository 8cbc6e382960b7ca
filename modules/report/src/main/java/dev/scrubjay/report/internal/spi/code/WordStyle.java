package dev.scrubjay.report.internal.spi.code;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.ecc.internal.spi.WordText;

/**
 * How words are shown.
 *
 * @param textbook true for binary with bit 0 on the left
 * @param binary true for binary rather than hexadecimal
 * @param bitsPerCell the size of the cells in an explanation
 * @param levelMap their level map
 */
public record WordStyle(boolean textbook, boolean binary, int bitsPerCell, LevelMap levelMap) {
    String show(long[] word, int bits) {
        return textbook || binary ? WordText.binary(word, bits, textbook) : WordText.hex(word, bits);
    }
}
