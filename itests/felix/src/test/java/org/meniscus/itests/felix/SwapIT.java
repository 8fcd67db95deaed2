package org.meniscus.itests.felix;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.console.JobStatus;
import org.meniscus.console.JobStatus.Phase;
import org.meniscus.engine.Kind;
import org.meniscus.fem.ScaledPhi;
import org.meniscus.job.Job;
import org.meniscus.job.folder.Destination;
import org.meniscus.job.selection.Swap;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class SwapIT extends RunningContainer {
    private List<String> redistancers() {
        return catalog.all(Kind.REDISTANCE).stream().map(Service::name).toList();
    }

    @Test
    public void theVolumeIsHeldBetweenSwapsThroughAllRedistancers() throws Exception {
        int job = start();
        for (String name : redistancers()) {
            jobs.swap(job, "redistance", name, List.of());
            jobs.step(job, 5);
        }
        double[] volumes = numbers(job, "volume");
        assertTrue(redistancers().size() >= 5);
        for (int step = 1; step < volumes.length; step++) {
            String name = redistancers().get((step - 1) / 5);
            assertEquals(name, column(job, "redistancer").get(step));
            assertEquals(step % 5 == 1, column(job, "swap").get(step).startsWith("redistance " + name));
            assertEquals(name, 1, volumes[step] / volumes[(step - 1) / 5 * 5 + 1], 1e-12);
        }
        jobs.cancel(job);
    }

    @Test
    public void noSwapChangesABitOfPhi() throws Exception {
        Path file = Files.writeString(folder.newFile().toPath(), VORTEX);
        Destination out = new Destination(folder.newFolder().toPath(), Destination.Mode.FRESH);
        try (Job job = Job.open(file, List.of(), out, new Job.Resources(catalog, 2, warning -> {}))) {
            for (Kind<?> kind : Kind.SWAPPABLE) {
                for (Service service : catalog.all(kind)) {
                    if (service.name().equals("stored")) {
                        continue; // The box has no file to take a field from.
                    }
                    List<String> keys = switch (service.name()) {
                        case "normal" -> List.of("speed=0.1");
                        case "two-fluid" -> List.of("density=[1,2]", "viscosity=[0.1,0.1]");
                        default -> List.of();
                    };
                    job.step();
                    double[] before = job.state().phi();
                    job.swap(Swap.parse(kind.section(), service.name(), keys, catalog));
                    assertTrue(service.name(), Arrays.equals(before, job.state().phi()));
                }
            }
        }
    }

    @Test
    public void anInterfaceAtRestStaysWhereItIsThoughEachRedistancerHasItsOwnVolume() throws Exception {
        int job = start("velocity.u=[0, 0]", "mesh.growth=1.1");
        for (String name : redistancers()) {
            jobs.swap(job, "redistance", name, List.of());
            jobs.step(job, 2);
        }
        double[] areas = numbers(job, "sharp_volume");
        Arrays.stream(areas).forEach(area -> assertEquals(areas[0], area, 1e-9));
        var volumes = Arrays.stream(numbers(job, "volume")).summaryStatistics();
        assertNotEquals(volumes.getMin(), volumes.getMax(), 1e-5);
        jobs.cancel(job);
    }

    @Test
    public void refusedSwapsLeaveNoTrace() throws Exception {
        int plain = start();
        int bothered = start();
        jobs.step(plain, 6);
        jobs.step(bothered, 3);
        ServiceRegistration<Redistancer> broken = context.registerService(Redistancer.class, new Failing(0), null);
        Map.of(
                        "the nearest is \"direct\"", List.of("redistance", "drect"),
                        "the nearest is \"smoothing\"", List.of("redistance", "projected-scaling", "smothing=1"),
                        "at least 0", List.of("convection", "supg", "capturing=-1"),
                        "unknown section", List.of("mesh", "box"),
                        "out of order", List.of("redistance", "failing"))
                .forEach((cause, words) -> {
                    String message = assertThrows(
                                    InputException.class,
                                    () -> jobs.swap(
                                            bothered, words.get(0), words.get(1), words.subList(2, words.size())))
                            .getMessage();
                    assertTrue(message, message.contains(cause));
                });
        broken.unregister();
        assertEquals(Phase.PAUSED, jobs.step(bothered, 3).phase());
        assertEquals(column(plain, "correction"), column(bothered, "correction"));
        assertEquals(column(plain, "swap"), column(bothered, "swap"));
    }

    @Test
    public void aJobWhoseServiceThrowsWaitsForASwapAndTouchesNoOther() throws Exception {
        ServiceRegistration<Redistancer> broken = context.registerService(Redistancer.class, new Failing(4), null);
        int job = start("redistance.type=failing");
        int other = start();
        int diverging = start("velocity.u=[\"sqrt(0.01 - t)\", 0]", "volume.type=none");
        jobs.resume(job);
        jobs.resume(diverging);
        finish(other);
        assertEquals(Phase.FAILED, jobs.await(diverging).phase());
        JobStatus waiting = jobs.await(job);
        assertEquals(Phase.WAITING, waiting.phase());
        assertEquals(3, waiting.step());
        assertTrue(
                waiting.reason(), waiting.reason().matches("the redistancer \"failing\" \\(.+\\) threw .* in step 4"));

        jobs.swap(job, "redistance", "direct", List.of());
        broken.unregister();
        assertEquals(Phase.DONE, jobs.await(job).phase());
        assertEquals(column(other, "time"), column(job, "time"));
    }

    @Test
    public void configAdminSwapsWhatAnUpdateChanges() throws Exception {
        int job = start();
        ConfigurationAdmin admin = context.getService(context.getServiceReference(ConfigurationAdmin.class));
        Configuration configuration = admin.getConfiguration("org.meniscus.job." + job, "?");
        Map<String, Object> keys = new HashMap<>(Map.of("convection.type", "supg", "convection.capturing", "1"));
        configuration.update(FrameworkUtil.asDictionary(keys));
        awaitStatus(job, status -> status.methods().of(Kind.CONVECTION).words().contains("capturing=1.0"));
        jobs.step(job, 1);
        keys.put("volume.type", "nothing");
        configuration.update(FrameworkUtil.asDictionary(keys));
        awaitStatus(job, status -> status.notes().toString().contains("unknown volume correction \"nothing\""));
        jobs.step(job, 1);
        assertEquals(List.of("", "convection supg capturing=1.0 tolerance=1.0E-8", ""), column(job, "swap"));
    }

    @Test
    public void aConfigurationThatIsThereAtTheStartHoldsFromTheFirstStep() throws Exception {
        context.getService(context.getServiceReference(ConfigurationAdmin.class))
                .getConfiguration("org.meniscus.job." + (jobs.all().size() + 1), "?")
                .update(FrameworkUtil.asDictionary(Map.of("redistance.type", "direct", "time.end", "1")));
        int job = start();
        assertTrue(jobs.step(job, 1).notes().toString().contains("unknown section to swap \"time\""));
        assertEquals("direct", column(job, "redistancer").get(1));
    }

    @Test
    public void theExampleExtensionIsInstalledUsedUpdatedAndUninstalledDuringARun() throws Exception {
        int job = start();
        jobs.step(job, 3);
        Path jar = Path.of(System.getProperty("meniscus.checkout"), "examples/extension/target/meniscus-extension.jar");
        Bundle extension = context.installBundle(jar.toUri().toString());
        extension.start();
        jobs.swap(job, "redistance", "averaged", List.of());
        jobs.step(job, 3);
        extension.update();
        jobs.step(job, 3);
        extension.uninstall();
        assertEquals("it lacks the redistancer \"averaged\"", settled(job).reason());
        jobs.swap(job, "redistance", "direct", List.of());
        finish(job);
        assertEquals(
                Collections.nCopies(6, "averaged"), column(job, "redistancer").subList(4, 10));
        assertEquals("direct", column(job, "redistancer").get(10));
        assertEquals(1, numbers(job, "volume")[9] / numbers(job, "volume")[4], 1e-12);
    }

    private void awaitStatus(int job, Predicate<JobStatus> condition) throws InterruptedException {
        for (int attempt = 0; attempt < 3000 && !condition.test(jobs.status(job)); attempt++) {
            Thread.sleep(10);
        }
        assertTrue(jobs.status(job).toString(), condition.test(jobs.status(job)));
    }

    /** Works for some calls of each worker, and then throws. */
    public static final class Failing implements Redistancer {
        private final int goodCalls;

        Failing(int goodCalls) {
            this.goodCalls = goodCalls;
        }

        @Override
        public String name() {
            return "failing";
        }

        @Override
        public String summary() {
            return "throws";
        }

        @Override
        public Worker create(Context context, Settings settings) {
            AtomicInteger calls = new AtomicInteger();
            return (phi, memory) -> {
                if (calls.incrementAndGet() > goodCalls) {
                    throw new IllegalStateException("out of order");
                }
                return new ScaledPhi(phi, batch -> batch.constant(1.0 / 24), true, Memory.EMPTY);
            };
        }
    }
}
