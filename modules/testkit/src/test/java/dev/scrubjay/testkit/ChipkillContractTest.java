package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import java.util.stream.Stream;

// snippet: code
class ChipkillContractTest extends CodeContract {
    @Override
    protected Code code() {
        return Codes.parse("rs:64,symbol=4,t=1");
    }

    @Override
    protected Stream<ErrorPattern> alsoCorrects() {
        return ErrorPattern.inOneCell(code(), 4);
    }
}
// end snippet
