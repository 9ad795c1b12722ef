// Keeps the page's address in step with a panel's settings.

/** Safari refuses more than 100 changes of address in 10 s, and once did so in 30 s. */
const GAP_MILLISECONDS = 350;

/**
 * A function that passes addresses to `replace`, never faster than a browser allows. Some are
 * skipped, but the last is always passed on, and one that is refused is tried again.
 */
export function throttledAddress(replace: (address: string) => void): (address: string) => void {
  let pending: string | undefined;
  let resting = false;

  function flush(): void {
    resting = pending !== undefined;
    if (pending === undefined) return;
    setTimeout(flush, GAP_MILLISECONDS);
    try {
      replace(pending);
      pending = undefined;
    } catch {
      // It is still pending.
    }
  }

  return (address) => {
    pending = address;
    if (!resting) flush();
  };
}
