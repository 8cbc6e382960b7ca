package dev.scrubjay.cli.internal.code;

import dev.scrubjay.code.Code;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code encode}: data to codewords. */
@Command(
        name = "encode",
        description = "Turn data into codewords.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  scrubjay encode --code ip-daec:32 0xFFFF_FFFB",
            "  scrubjay encode --code hamming:8 --textbook --explain 0b11000100"
        })
public final class EncodeCommand extends WordCommand {
    @Parameters(arity = "1..*", paramLabel = "DATA", description = "Words, as 0x... or 0b...; _ is allowed.")
    private List<String> words = new ArrayList<>();

    @Override
    protected void execute() {
        Code code = code();
        List<long[]> codewords = new ArrayList<>();
        for (String text : words) {
            long[] codeword = code.newCodeword();
            code.encode(word(text, code.dataBits(), "the data of " + code.name()), codeword);
            codewords.add(codeword);
        }
        print(code, words, codewords, true);
    }
}
