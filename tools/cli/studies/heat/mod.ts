import { HEAT_DEFAULTS, HEAT_STUDY_URL } from "../../../../lib/models/heat/study.ts";
import { HEAT_SCHEDULE } from "../../../../lib/sweep/schedules.ts";
import { numberFlag } from "../../flags.ts";
import type { BuiltIn } from "../built_in.ts";

export const heat: BuiltIn = {
  summary: "The paper's first study: the initial state of a stochastic heat equation.",
  flags: [
    { name: "sigma", value: "X", help: "the noise in the equation (default 0.01)" },
    { name: "sensor-noise", value: "X", help: "the standard deviation of a sensor's error" },
    { name: "steps", value: "N", help: "time steps (default 80)" },
    {
      name: "solver",
      value: "NAME",
      help: "stepping (default); direct, the same law in one draw; or exact",
    },
  ],
  choose: (flags) => ({
    url: HEAT_STUDY_URL,
    options: {
      ...HEAT_DEFAULTS,
      sigma: numberFlag(flags, "sigma") ?? HEAT_DEFAULTS.sigma,
      sensorNoise: numberFlag(flags, "sensor-noise") ?? HEAT_DEFAULTS.sensorNoise,
      steps: numberFlag(flags, "steps") ?? HEAT_DEFAULTS.steps,
      solver: flags.solver ?? HEAT_DEFAULTS.solver,
    },
    defaultM: HEAT_SCHEDULE.map(({ m }) => m),
    schedule: HEAT_SCHEDULE,
  }),
};
