/** The globals that a built game calls around each `await`, and around each callback of a promise. */
export const AWAIT_HOOK = "__gdviewAwait";
export const CALLBACK_HOOK = "__gdviewThen";
