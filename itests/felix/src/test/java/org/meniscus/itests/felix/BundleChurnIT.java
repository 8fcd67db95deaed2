package org.meniscus.itests.felix;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.meniscus.console.JobStatus;
import org.meniscus.console.JobStatus.Phase;
import org.meniscus.engine.Kind;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class BundleChurnIT extends RunningContainer {
    private List<Bundle> inUse() {
        return List.of(
                bundleOf(Kind.SPACE, "lagrange"),
                bundleOf(Kind.CONVECTION, "supg"),
                bundleOf(Kind.REDISTANCE, "projected-inverse-scaling"),
                bundleOf(Kind.VOLUME, "smoothed"),
                bundleOf(Kind.OBSERVER, "vtk"),
                bundleOf(Kind.KERNELS, "simd"));
    }

    @Test
    public void aHundredStopsStartsAndUpdatesChangeNoBitAndLeaveNoClassLoader() throws Exception {
        int calm = start();
        finish(calm);
        int job = start();
        int idle = start();
        List<Bundle> bundles = inUse();
        List<WeakReference<ClassLoader>> replaced = new ArrayList<>();
        Random random = new Random(20);
        ExecutorService stepper = Executors.newSingleThreadExecutor();
        for (int round = 0; round < 100; round++) {
            Future<JobStatus> stepping = stepper.submit(() -> jobs.step(job, 2));
            Thread.sleep(random.nextInt(8));
            Bundle bundle = bundles.get(random.nextInt(bundles.size()));
            if (random.nextBoolean()) {
                replaced.add(
                        new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader()));
                bundle.update();
            } else {
                bundle.stop();
                Thread.sleep(random.nextInt(8));
                bundle.start();
            }
            assertEquals(Phase.PAUSED, stepping.get().phase());
        }
        stepper.shutdown();
        assertEquals(200, jobs.status(job).step());
        assertEquals(Phase.PAUSED, settled(idle).phase());

        assertTrue(replaced.size() > 30);
        for (int attempt = 0; attempt < 100 && !replaced.isEmpty(); attempt++) {
            System.gc();
            Thread.sleep(20);
            replaced.removeIf(loader -> loader.get() == null);
        }
        assertEquals(List.of(), replaced.stream().map(WeakReference::get).toList());

        finish(job);
        for (String file : List.of("history.csv", "fields.pvd", "fields_0010.vtu", "fields_0020.vtu")) {
            assertArrayEquals(
                    file,
                    Files.readAllBytes(jobs.status(calm).folder().resolve(file)),
                    Files.readAllBytes(jobs.status(job).folder().resolve(file)));
        }
    }

    @Test
    public void aJobSaysWhatItLacksAndTakesNoSubstitute() throws Exception {
        int job = start();
        jobs.step(job, 2);
        List<Bundle> stopped = List.of(bundleOf(Kind.VOLUME, "smoothed"), bundleOf(Kind.KERNELS, "simd"));
        for (Bundle bundle : stopped) {
            bundle.stop();
        }
        jobs.resume(job);
        JobStatus waiting = jobs.await(job);
        for (Bundle bundle : stopped) {
            bundle.start();
        }
        assertEquals(Phase.WAITING, waiting.phase());
        assertEquals(2, waiting.step());
        assertEquals("it lacks the volume correction \"smoothed\" and the kernels \"simd\"", waiting.reason());
        assertEquals(Phase.DONE, jobs.await(job).phase());
    }
}
