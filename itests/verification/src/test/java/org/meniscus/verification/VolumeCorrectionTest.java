package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.RunException;
import org.meniscus.testkit.Rig;

class VolumeCorrectionTest {
    @Test
    void aLossOfManyElementsInOneStepIsRestored() {
        try (Rig rig = new Rig(Rig.box(2, 40, false)).start("0.3 - hypot(x - 0.5, y - 0.5)")) {
            rig.run(0.5, 1, "0.5 - x", "0.5 - y");
            assertEquals(rig.history.get(0).volume(), rig.history.get(1).volume(), 1e-13);
            assertTrue(rig.history.get(1).correction() > 3.0 / 40);
        }
    }

    @ParameterizedTest
    @CsvSource({"-1, 0", "1, 1", "0, 0", "x - 5, 0"})
    void aDomainWithoutAnInterfaceNeedsNoCorrection(String phi, double volume) {
        try (Rig rig = new Rig(Rig.box(2, 8, false)).start(phi).run(0.1, 2, Rig.VORTEX)) {
            assertEquals(volume, rig.simulation().report().volume(), 1e-13);
            assertEquals(0, rig.simulation().report().correction());
        }
    }

    @Test
    void aVelocityThatIsNotFiniteNamesTheStepAndKeepsTheState() {
        try (Rig rig = new Rig(Rig.box(2, 8, false)).start(Rig.CIRCLE)) {
            String message = assertThrows(RunException.class, () -> rig.run(1, 10, "sqrt(0.2 - t)", "0"))
                    .getMessage();
            assertTrue(message.startsWith("step 3 ") && message.contains("not finite"), message);
            assertEquals(2, rig.simulation().state().step());
        }
    }
}
