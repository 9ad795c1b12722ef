/**
 * The same function, which gives its earlier result when its arguments recur. The kernel keeps a
 * module between runs, so Run All repeats only the work that depends on what the reader changed.
 * The arguments must be plain data, and the caller must leave the result as it is.
 */
export function remembered<Arguments extends unknown[], Result>(
  work: (...args: Arguments) => Result,
): (...args: Arguments) => Result {
  const results = new Map<string, Result>();
  return (...args) => {
    const key = JSON.stringify(args);
    if (results.has(key)) return results.get(key)!;
    const result = work(...args);
    results.set(key, result);
    // Work that was stopped must start afresh next time.
    if (result instanceof Promise) result.catch(() => results.delete(key));
    return result;
  };
}
