package io.influence.schedule;

/** Carries a request to stop to a run, whether it arrives before or after the run has a transaction. */
final class Cancellation {
    private boolean requested;
    private Runnable action = () -> {};

    synchronized void request() {
        requested = true;
        action.run();
    }

    synchronized boolean isRequested() {
        return requested;
    }

    /** Replaces what a request does, and does it now if one has come already. */
    synchronized void onRequest(Runnable newAction) {
        action = newAction;
        if (requested) {
            action.run();
        }
    }
}
