package example;

import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.testkit.ControllerContract;

// snippet: contract
class RetryContractTest extends ControllerContract {
    @Override
    protected ControllerFactory controller() {
        return RetryController::new;
    }
}
// end snippet
