package dev.safeform.cli;

import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
        name = "check",
        description = "Report errors and warnings only.",
        footer = "  safeform check formulas/rope-elevator.safe")
final class CheckCommand extends ModelCommand {
    @Override
    void run() throws IOException {
        if (systemName != null || modeName != null) {
            system();
        } else {
            for (String name : model().systems()) {
                system(name);
            }
        }
        destination().emit("");
    }
}
