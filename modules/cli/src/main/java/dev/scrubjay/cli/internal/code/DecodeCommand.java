package dev.scrubjay.cli.internal.code;

import dev.scrubjay.code.Code;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code decode}: codewords to data and a verdict. */
@Command(
        name = "decode",
        description = "Turn codewords into data, with the decoder's verdict.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scrubjay decode --code hamming:4 --explain 0b1100010",
            "  scrubjay decode --code ip-daec:32 --json 0x127_FFFF_FF3B"
        })
public final class DecodeCommand extends WordCommand {
    @Parameters(arity = "1..*", paramLabel = "CODEWORD", description = "Words, as 0x... or 0b...; _ is allowed.")
    private List<String> words = new ArrayList<>();

    @Override
    protected void execute() {
        Code code = code();
        String what = "a codeword of " + code.name();
        print(
                code,
                words,
                words.stream()
                        .map(text -> word(text, code.codewordBits(), what))
                        .toList(),
                false);
    }
}
