/** How long what `gdview dev` has started may take to end after SIGTERM. */
export const STOP_GRACE_MS = 3000;

/** The exit code of a process that SIGTERM has ended. */
export const STOPPED_CODE = 143;
