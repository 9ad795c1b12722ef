// The usual rule for particle filters: the least m at which var log W is at most 1.
import { times, variance } from "../numeric/arrays.ts";
import { type Rng, stream } from "../random/rng.ts";

const AVERAGES = 10_000;
const FEWEST_SHUFFLED = 200_000;
/** With any chance of a zero, var log W is infinite. A tuner's short trial would miss one this small. */
const UNSEEN_ZEROS = 0.01;

/** Running sums of the weights, repeated and shuffled. Any window of them is then an average. */
function shuffledSums(weights: Float64Array, rng: Rng): Float64Array {
  const count = weights.length * Math.ceil(FEWEST_SHUFFLED / weights.length);
  const sums = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) {
    const j = Math.floor(rng.uniform() * (i + 1));
    sums[i + 1] = sums[j + 1];
    sums[j + 1] = weights[i % weights.length];
  }
  for (let i = 0; i < count; i++) sums[i + 1] += sums[i];
  return sums;
}

/** The rule's m for averages resampled from the weights; undefined if it is above `most`. */
export function varianceRuleM(weights: Float64Array, most: number): number | undefined {
  const rng = stream(1, "variance rule");
  const sums = shuffledSums(weights, rng);
  const length = sums.length - 1;
  const starts = times(AVERAGES, () => Math.floor(rng.uniform() * length));
  function isMet(m: number): boolean {
    const totals = starts.map((start) => {
      const laps = Math.floor((start + m) / length);
      return laps * sums[length] + sums[(start + m) % length] - sums[start];
    });
    const logs = totals.filter((total) => total > 0).map(Math.log);
    return logs.length >= (1 - UNSEEN_ZEROS) * AVERAGES && variance(logs) <= 1;
  }
  let failing = 0;
  let meeting = 1;
  while (!isMet(meeting)) {
    if (meeting >= most) return undefined;
    failing = meeting;
    meeting = Math.min(most, 2 * meeting);
  }
  while (meeting - failing > 1) {
    const middle = Math.floor((failing + meeting) / 2);
    if (isMet(middle)) meeting = middle;
    else failing = middle;
  }
  return meeting;
}
