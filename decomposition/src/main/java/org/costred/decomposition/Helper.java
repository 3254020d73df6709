package org.costred.decomposition;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A part of a search that runs on a thread of its own. Closing it interrupts that thread, and waits for its end. */
final class Helper<T> implements AutoCloseable {
    private final FutureTask<T> task;
    private final Thread thread;

    Helper(Callable<T> work) {
        task = new FutureTask<>(work);
        thread = new Thread(task, "costred-decomposer");
        thread.setDaemon(true);
        thread.start();
    }

    T result() {
        try {
            return task.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while decomposing");
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("a thread of the search failed", failure.getCause());
        }
    }

    @Override
    public void close() {
        task.cancel(true);
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
