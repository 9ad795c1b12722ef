export { type TunedSampler as WarmUp, tunedStudy as warmedStudy } from "./tuned_study.ts";
