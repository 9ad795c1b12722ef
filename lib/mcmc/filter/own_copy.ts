// V8 compiles a callback into a loop only if that call has never met another function, which makes
// the loop up to twice as fast. So a model that is used at length gets the loops compiled afresh.

/** Compiling costs about as much as this many calls. */
const CALLS_BEFORE_COPYING = 100_000;

let copies = 0;

/** `make` must use nothing from outside itself, since only its text is copied. */
function freshCopy<T>(make: () => T): T {
  copies++;
  try {
    // The number keeps V8 from reusing what it compiled for the same text.
    return new Function(`"use strict"; return (${make})(); // ${copies}`)();
  } catch {
    // A page may forbid new code, and a bundler may have added outside names to the text.
    return make();
  }
}

/** Gives the loops for a model, known by one of its callbacks, that is about to be called so often. */
export function loopsByModel<T>(make: () => T): (callback: object, calls: number) => T {
  const shared = make();
  const uses = new WeakMap<object, { calls: number; loops: T }>();
  return (callback, calls) => {
    const use = uses.get(callback);
    if (!use) {
      // A model that is made anew for each estimate is never seen again, and so is never copied.
      uses.set(callback, { calls, loops: shared });
      return shared;
    }
    use.calls += calls;
    if (use.loops === shared && use.calls > CALLS_BEFORE_COPYING) use.loops = freshCopy(make);
    return use.loops;
  };
}
