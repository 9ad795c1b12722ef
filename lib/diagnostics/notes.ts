// Why a run's ESS is not to be trusted.

/** Whether a row has no ESS, or one that should not be drawn or compared as if it were measured. */
export function isUntrusted({ note }: { note: string }): boolean {
  return note !== "";
}

export const STICKING_NOTE = "sticks, so the ESS may be far too high: raise m";

/** Whether the reason, or one of the reasons, is that the chain sticks. */
export function sticks({ note }: { note: string }): boolean {
  return note.includes(STICKING_NOTE);
}
