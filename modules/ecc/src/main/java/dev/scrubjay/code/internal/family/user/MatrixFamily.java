package dev.scrubjay.code.internal.family.user;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.code.internal.family.hamming.Unmatched;
import dev.scrubjay.code.internal.matrix.CheckColumns;
import dev.scrubjay.code.internal.matrix.UserMatrix;
import dev.scrubjay.input.InputException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;

/** {@code matrix:FILE}: a user's code, as masks in JSON or as a printed matrix of 0 and 1. */
public final class MatrixFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public MatrixFamily() {
        super("matrix", List.of(), UserCode.CORRECTS, Unmatched.KEY, "checks");
    }

    @Override
    public boolean readsFile() {
        return true;
    }

    @Override
    public Code create(CodeParameters parameters) {
        String checks = parameters.choice("checks", "unit", "first", "last");
        if (parameters.argument().matches(".*,[^,/\\\\]*=[^,/\\\\]*") && !Files.exists(parameters.file())) {
            throw new InputException("there is no such file; if its end is meant as an option, matrix takes "
                    + String.join(", ", options()));
        }
        UserMatrix matrix = UserMatrix.read(parameters.file(), CheckColumns.valueOf(checks.toUpperCase(Locale.ROOT)));
        String stem = "matrix:" + parameters.argument() + (checks.equals("unit") ? "" : ",checks=" + checks);
        return UserCode.of(stem, matrix, parameters);
    }
}
