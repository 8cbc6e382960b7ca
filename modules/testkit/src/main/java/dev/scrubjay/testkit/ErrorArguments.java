package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.support.ParameterDeclarations;
import org.junit.platform.commons.support.AnnotationSupport;

/** Supplies the patterns of an {@link ErrorSource}. */
final class ErrorArguments implements ArgumentsProvider {
    @Override
    public Stream<Arguments> provideArguments(ParameterDeclarations parameters, ExtensionContext context) {
        ErrorSource source = AnnotationSupport.findAnnotation(context.getElement(), ErrorSource.class)
                .orElseThrow();
        String name = source.code();
        int bitsPerCell = source.bitsPerCell();
        if (name.isEmpty()) {
            TestMemory memory = MemoryExtension.nearestAnnotation(context)
                    .orElseThrow(
                            () -> new ExtensionConfigurationException(
                                    "@ErrorSource does not know the code; give it code = \"hsiao:64\" or the like, or add @TestMemory"));
            name = memory.code();
            bitsPerCell = bitsPerCell != 0 ? bitsPerCell : memory.bitsPerCell();
        }
        Code code = Codes.parse(name);
        Stream<ErrorPattern> patterns =
                switch (source.value()) {
                    case SINGLE_BIT -> ErrorPattern.ofWeight(code, 1);
                    case DOUBLE_BIT -> ErrorPattern.ofWeight(code, 2);
                    case ADJACENT_BITS -> ErrorPattern.adjacent(code, 2);
                    case SINGLE_CELL ->
                        ErrorPattern.inOneCell(code, bitsPerCell != 0 ? bitsPerCell : code.preferredBitsPerCell());
                };
        return patterns.map(Arguments::of);
    }
}
