package org.meniscus.itests.felix;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.console.JobStatus;
import org.meniscus.console.JobStatus.Phase;
import org.meniscus.fem.ScaledPhi;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.ServiceRegistration;

/** A job with a redistancer that misbehaves in its third step. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class FaultyServiceIT extends RunningContainer {
    private ServiceRegistration<Redistancer> offer(Function<double[], ScaledDistance> misdeed) {
        AtomicInteger calls = new AtomicInteger();
        return context.registerService(
                Redistancer.class,
                new Redistancer() {
                    @Override
                    public String name() {
                        return "faulty";
                    }

                    @Override
                    public String summary() {
                        return "misbehaves once";
                    }

                    @Override
                    public Worker create(Context run, Settings settings) {
                        return (phi, memory) ->
                                calls.incrementAndGet() == 4 ? misdeed.apply(phi) : scaled(phi, 1.0 / 24);
                    }
                },
                null);
    }

    private static ScaledDistance scaled(double[] phi, double slope) {
        return new ScaledPhi(phi, batch -> batch.constant(slope), true, Memory.EMPTY);
    }

    private void assertFails(String words, Function<double[], ScaledDistance> misdeed) throws Exception {
        ServiceRegistration<Redistancer> faulty = offer(misdeed);
        int job = start("redistance.type=faulty");
        JobStatus status = jobs.step(job, 5);
        assertEquals(status.reason(), Phase.FAILED, status.phase());
        assertTrue(status.reason(), status.reason().matches(words));
        jobs.cancel(job);
        faulty.unregister();
    }

    @Test
    public void theFaultIsPutDownToItWithItsBundleAndTheStep() throws Exception {
        String blame = "step 3 .*the redistancer \"faulty\" \\(.+\\) ";
        assertFails(blame + "returned null", phi -> null);
        assertFails(blame + "gave a phi_hat that is not finite.*", phi -> scaled(phi, Double.NaN));
        assertFails(blame + "wrote into phi.*", phi -> {
            phi[7] += 1;
            return scaled(phi, 1);
        });
        assertFails("out of memory.*", phi -> {
            throw new OutOfMemoryError();
        });
    }

    @Test
    public void stepsThatHaveFailedAreNotTakenLater() throws Exception {
        ServiceRegistration<Redistancer> first = offer(phi -> scaled(phi, 1.0 / 24));
        int job = start("redistance.type=faulty");
        first.unregister();
        assertEquals(Phase.WAITING, jobs.step(job, 2).phase());
        ServiceRegistration<Redistancer> second = offer(phi -> scaled(phi, 1.0 / 24));
        assertEquals(Phase.PAUSED, jobs.await(job).phase());
        assertEquals(0, jobs.status(job).step());
        jobs.cancel(job);
        second.unregister();
    }

    @Test
    public void cancelReturnsWhileTheServiceHangs() throws Exception {
        Semaphore entered = new Semaphore(0);
        Semaphore released = new Semaphore(0);
        ServiceRegistration<Redistancer> slow = offer(phi -> {
            entered.release();
            released.acquireUninterruptibly();
            return scaled(phi, 1.0 / 24);
        });
        int job = start("redistance.type=faulty");
        jobs.resume(job);
        entered.acquire();
        assertTrue(jobs.cancel(job).reason().contains("ends when the step under way does"));
        released.release();
        assertEquals(Phase.CANCELLED, jobs.await(job).phase());
        slow.unregister();
    }
}
