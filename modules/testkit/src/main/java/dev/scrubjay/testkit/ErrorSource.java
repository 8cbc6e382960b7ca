package dev.scrubjay.testkit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.provider.ArgumentsSource;

/**
 * Runs a {@code @ParameterizedTest} once for each {@link ErrorPattern} of a kind. The pattern is the first parameter; a
 * memory may follow it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@ArgumentsSource(ErrorArguments.class)
public @interface ErrorSource {
    /** The kinds of error. Each covers the whole codeword, check bits and unused positions included. */
    enum Kind {
        /** Every bit. */
        SINGLE_BIT,
        /** Every pair of bits. */
        DOUBLE_BIT,
        /** Every pair of neighbouring bits. */
        ADJACENT_BITS,
        /** Every way to get one cell wrong. */
        SINGLE_CELL
    }

    /** The kind of error. */
    Kind value();

    /** The name of the code. It may be left out under a {@link TestMemory}, whose code is then taken. */
    String code() default "";

    /** The bits in a cell. The default is that of the {@link TestMemory} whose code is taken, or else the code's own. */
    int bitsPerCell() default 0;
}
