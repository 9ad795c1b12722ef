// A whole study, wrapped in its checks.
import type { Study } from "../mcmc/study.ts";
import { Guards } from "./functions.ts";
import type { Monitor } from "./monitor.ts";

/**
 * The same study, whose functions refuse sure slips and report likely ones to the monitor. Its
 * starts are copies, since an estimator may store what it drew in x.
 */
export function guardedStudy<X>(study: Study<X>): Study<X> {
  const { model, estimator } = study;
  const guards = new Guards(study.natural);
  return {
    ...study,
    model: {
      logPrior: guards.logPrior((x) => model.logPrior(x)),
      logWeights: guards.logWeights(model),
    },
    estimator: estimator && ((m) => guards.estimator(estimator(m))),
    proposal: guards.proposal(study.proposal),
    quantities: guards.quantities(study.quantities),
    start: structuredClone(study.start),
    starts: structuredClone(study.starts),
  };
}

/** A guarded study for async work, such as tuning, around which `monitor.during` cannot go. */
export function monitoredStudy<X>(study: Study<X>, monitor: Monitor): Study<X> {
  const guarded = guardedStudy(study);
  const { model, estimator, proposal } = guarded;
  return {
    ...guarded,
    model: { logPrior: monitor.wrap(model.logPrior), logWeights: monitor.wrap(model.logWeights) },
    estimator: estimator && monitor.wrap((m) => monitor.wrap(estimator(m))),
    proposal: { draw: monitor.wrap(proposal.draw), logRatio: monitor.wrap(proposal.logRatio!) },
  };
}
