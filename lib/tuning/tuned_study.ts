// The study as tuning leaves it. Nothing in it adapts any more, so its chain is exact.
import type { StudySpec } from "../mcmc/spec.ts";
import type { Study } from "../mcmc/study.ts";
import type { Tuning } from "./tune.ts";
import { warmedStudy } from "./warm_up.ts";

export function tunedStudy<X>(spec: StudySpec<X>, tuning: Tuning): Study<X> {
  return warmedStudy(spec, { walk: tuning.walk, starts: tuning.starts as X[] });
}
