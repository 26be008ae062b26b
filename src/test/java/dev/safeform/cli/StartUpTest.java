package dev.safeform.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import org.junit.jupiter.api.Test;

/** A fault in what only prepares a command would show as nothing but a slow start. */
class StartUpTest {
    @Test
    void theRehearsedModelsCanBeRead() {
        assertThat(Rehearsal.read("pump.safe").systems()).containsExactly("s");
        assertThat(Rehearsal.read("pump.XML").systems()).containsExactly("top");
    }

    @Test
    void everyCommandOfTheWarmUpSucceeds() {
        assertThatCode(() -> WarmUpCommands.main(new String[0])).doesNotThrowAnyException();
    }
}
