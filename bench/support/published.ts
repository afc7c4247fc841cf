// The method of Gong, Chang, Shen and Chen (2018) as published, for α = 2: a dynamic programme on a grid (29), with
// Algorithm 1's bisection on speed. It shares no code with Gleaner's planners.
//
// Where the paper's text cannot be meant, it is mended: a window that breaks (13) even at top speed is infeasible.

export interface PaperSensor {
  atM: number;
  dataBits: number;
  energyJ: number;
}

export interface PaperCase {
  lengthM: number;
  sensors: PaperSensor[];
}

/** Section V's values. */
export const PAPER = { heightM: 100, beta: 1e8, bandwidthHz: 20_000, maxSpeedMps: 26 };

const { heightM: H, beta, bandwidthHz: W, maxSpeedMps: TOP } = PAPER;
/** Algorithm 1's δ: fine enough not to add to the grid's own error. */
const SPEED_TOLERANCE_MPS = 1e-6;

// No function here is made inside a hot one: tsx names each as it is made, which would slow this method sevenfold.
const hoverBits = (energyS: number, timeS: number): number =>
  (W / 2) * timeS * Math.log2(1 + energyS / timeS);
const primitive = (level: number, s: number): number =>
  s * Math.log2(level / (s * s + H * H)) + (2 * s - 2 * H * Math.atan(s / H)) / Math.LN2;

/** (6), by bisection. */
function hoverS({ dataBits, energyJ }: PaperSensor, offsetM: number): number {
  const energyS = (beta * energyJ) / (offsetM ** 2 + H ** 2);
  if (dataBits >= (W * energyS) / (2 * Math.LN2)) return Infinity;
  let [short, long] = [0, 1];
  while (hoverBits(energyS, long) < dataBits) [short, long] = [long, 2 * long];
  while (long - short > 1e-9 * long) {
    if (hoverBits(energyS, (short + long) / 2) < dataBits) short = (short + long) / 2;
    else long = (short + long) / 2;
  }
  return long;
}

/** (17), with the water level (19). */
export function mostBits(energyJ: number, x: number, y: number, speedMps: number): number {
  const level = (beta * speedMps * energyJ) / (y - x) + (x * x + x * y + y * y) / 3 + H * H;
  return (W / (2 * speedMps)) * (primitive(level, y) - primitive(level, x));
}

/** (26), by Algorithm 1. `x` and `y` are offsets from the sensor. */
export function windowCostS(sensor: PaperSensor, x: number, y: number): number {
  if (x === y) return hoverS(sensor, x);
  const { dataBits, energyJ } = sensor;
  let slow = ((y - x) * (Math.max(x * x, y * y) - (x * x + x * y + y * y) / 3)) / (beta * energyJ);
  if (slow > TOP || mostBits(energyJ, x, y, slow) < dataBits) return Infinity;
  if (mostBits(energyJ, x, y, TOP) >= dataBits) return 0;
  for (let fast = TOP; fast - slow > SPEED_TOLERANCE_MPS;) {
    const middle = (slow + fast) / 2;
    if (mostBits(energyJ, x, y, middle) >= dataBits) slow = middle;
    else fast = middle;
  }
  return (y - x) * (1 / slow - 1 / TOP);
}

/** A sensor's cost (26) between two grid points, plus the cost to go from the second. */
type PairCost = (first: number, last: number) => number;
/** Fills in one stage's cost to go (29) for every state. */
type Stage = (costS: PairCost, toGoS: Float64Array) => void;

/**
 * As Section IV-B gives it. States are taken from the start onwards, each by a search over all its pairs, and
 * Proposition 2 skips those up to the start of the window found. Once a state has no window, the rest are skipped too.
 */
const stageAsPublished: Stage = (costS, toGoS) => {
  for (let state = 0; state < toGoS.length;) {
    let leastS = Infinity;
    let bestFirst = toGoS.length - 1;
    for (let first = state; first < toGoS.length; first++) {
      for (let last = first; last < toGoS.length; last++) {
        const totalS = costS(first, last);
        if (totalS >= leastS) continue;
        leastS = totalS;
        bestFirst = first;
      }
    }
    toGoS.fill(leastS, state, bestFirst + 1);
    state = bestFirst + 1;
  }
};

/** Not in the paper: taken backwards, each state need only try the windows that start at it, so each is costed once. */
const stageInOnePass: Stage = (costS, toGoS) => {
  for (let first = toGoS.length - 1, leastS = Infinity; first >= 0; first--) {
    for (let last = first; last < toGoS.length; last++) leastS = Math.min(leastS, costS(first, last));
    toGoS[first] = leastS;
  }
};

function gridTimeS({ lengthM, sensors }: PaperCase, gridPoints: number, stage: Stage): number {
  const stepM = lengthM / (gridPoints - 1);
  let toGoS = new Float64Array(gridPoints).fill(lengthM / TOP);
  for (const sensor of sensors.toReversed()) {
    const nextS = toGoS;
    toGoS = new Float64Array(gridPoints);
    stage(
      (first, last) =>
        windowCostS(sensor, first * stepM - sensor.atM, last * stepM - sensor.atM) + nextS[last],
      toGoS,
    );
  }
  return toGoS[0];
}

export const publishedTimeS = (line: PaperCase, gridPoints: number): number =>
  gridTimeS(line, gridPoints, stageAsPublished);

/** The same answer, with the recursion rearranged. */
export const onePassTimeS = (line: PaperCase, gridPoints: number): number =>
  gridTimeS(line, gridPoints, stageInOnePass);
