package example;

import dev.scrubjay.memory.EccMemory;
import java.util.HexFormat;

/** A Z80 program that counts the primes below 8,192 with the sieve of Eratosthenes. */
final class Sieve {
    /** The address of {@code inc de}, which runs once for each number from 2 to 8,191. */
    static final int INC_DE = 0x0124;

    /** Address, machine code and source. */
    private static final String LISTING = """
            0000 310000         ld   sp,0
            0003 C30001         jp   main
            0066 D301    nmi:   out  (1),a      ; report a machine check
            0068 76             halt
            0100 210040  main:  ld   hl,4000h   ; a flag for each number, from 4000h to 5FFFh
            0103 3600    clear: ld   (hl),0
            0105 23             inc  hl
            0106 7C             ld   a,h
            0107 FE60           cp   60h
            0109 20F8           jr   nz,clear
            010B 010000         ld   bc,0       ; the count
            010E 110200         ld   de,2       ; the number
            0111 210040  next:  ld   hl,4000h
            0114 19             add  hl,de
            0115 7E             ld   a,(hl)
            0116 B7             or   a
            0117 200B           jr   nz,skip
            0119 03             inc  bc         ; a prime: flag its multiples
            011A 19      mark:  add  hl,de
            011B 7C             ld   a,h
            011C FE60           cp   60h
            011E 3004           jr   nc,skip
            0120 3601           ld   (hl),1
            0122 18F6           jr   mark
            0124 13      skip:  inc  de
            0125 7A             ld   a,d
            0126 FE20           cp   20h
            0128 20E7           jr   nz,next
            012A 78             ld   a,b        ; send the count, high byte first
            012B D300           out  (0),a
            012D 79             ld   a,c
            012E D300           out  (0),a
            0130 76             halt
            """;

    private Sieve() {}

    static void loadInto(EccMemory ram) {
        LISTING.lines().map(line -> line.split(" ")).forEach(fields -> {
            byte[] code = HexFormat.of().parseHex(fields[1]);
            ram.write(HexFormat.fromHexDigits(fields[0]), code, 0, code.length);
        });
    }
}
