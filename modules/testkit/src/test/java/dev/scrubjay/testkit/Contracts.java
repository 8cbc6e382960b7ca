package dev.scrubjay.testkit;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;

/** Runs a contract on each row of a table, without a class for each. */
final class Contracts {
    private Contracts() {}

    static DynamicContainer testsOf(String name, Object contract) {
        return DynamicContainer.dynamicContainer(
                name,
                Arrays.stream(contract.getClass().getMethods())
                        .filter(method -> method.isAnnotationPresent(Test.class))
                        .sorted(Comparator.comparing(Method::getName))
                        .map(method -> DynamicTest.dynamicTest(
                                method.getName(), () -> ReflectionSupport.invokeMethod(method, contract))));
    }
}
