// What becomes of one sensor's upload: on a trajectory, on a weaker link, and on a flight that runs off its plan.
import { least } from 'd3-array';
import { narrowBracket } from '../../base/maths/roots';
import { destination } from '../../geo/geodesic';
import type { PathPoint } from '../../geo/route';
import type { PowerStep } from '../../models/link/water-filling';
import type { Trajectory } from '../../models/motion/trajectory';
import type { Ground } from '../../models/site/ground';
import type { Robustness, Upload } from '../types/plan';
import type { Task } from '../types/scenario';
import { chancePercentOf } from './chance';
import { shadowDbOf } from './line-of-sight';
import { bitsOver, LinkIntegrator, type Sample, type Snrs } from './link-integrator';

/** The planners and this check integrate in different ways, which agree this closely. */
export const DATA_TOLERANCE = 2e-5;

const SPEED_ERROR = 0.1;
const CLOCK_ERROR_S = 3;
const MOST_SPARE_DB = 100;
const SPARE_TOLERANCE_DB = 0.02;

type Measured = Pick<
  Upload,
  'capacityBits' | 'finishS' | 'energyUsedJ' | 'spareDb' | 'robustness' | 'chancePercent'
>;

/** When the last bit arrives, and the energy spent by then. */
function finish(
  integrator: LinkIntegrator,
  samples: Sample[],
  ratesBps: number[],
  dataBits: number,
  steps: readonly PowerStep[],
): [number, number] {
  let [bitsLeft, joules, sentS] = [dataBits, integrator.wakeUpJ, 0];
  for (let i = 0; i < samples.length && bitsLeft > 0; i++) {
    const spanS = Math.min(samples[i].spanS, bitsLeft / ratesBps[i]);
    bitsLeft -= spanS < samples[i].spanS ? bitsLeft : spanS * ratesBps[i];
    joules += spanS * integrator.supplyW(samples[i].watts);
    sentS += spanS;
  }
  for (const { startS, endS } of steps) {
    if (sentS <= endS - startS) return [startS + sentS, joules];
    sentS -= endS - startS;
  }
  return [steps[steps.length - 1].endS, joules];
}

/** The bits that arrive before the energy or the airtime runs out, when the aircraft moves `pace` times as fast. Holds keep their time. */
function bitsAtPace(
  integrator: LinkIntegrator,
  samples: Sample[],
  ratesBps: number[],
  energyJ: number,
  pace: number,
): number {
  let [bits, joulesLeft, airtimeLeftS] = [0, energyJ - integrator.wakeUpJ, integrator.radio.maxAirtimeS];
  for (let i = 0; i < samples.length && joulesLeft > 0; i++) {
    const supplyW = integrator.supplyW(samples[i].watts);
    const spanS = Math.min(
      samples[i].spanS / (samples[i].isMoving ? pace : 1),
      joulesLeft / supplyW,
      airtimeLeftS,
    );
    airtimeLeftS -= spanS;
    bits += spanS * ratesBps[i];
    joulesLeft -= spanS * supplyW;
  }
  return bits;
}

/**
 * The greatest loss from the nominal link at which the data still arrives, given that it does at `marginDb`.
 * Growing strides bracket it or reach `MOST_SPARE_DB`, and the bracket is narrowed to `SPARE_TOLERANCE_DB`.
 */
function spareDbOf(bitsAt: (lossDb: number) => number, dataBits: number, marginDb: number): number {
  const shortBits = (lossDb: number): number => dataBits * (1 - DATA_TOLERANCE) - bitsAt(lossDb);
  let below = marginDb;
  for (let strideDb = SPARE_TOLERANCE_DB; below < MOST_SPARE_DB; strideDb *= 8) {
    const above = Math.min(MOST_SPARE_DB, below + strideDb);
    if (shortBits(above) > 0) {
      return strideDb > SPARE_TOLERANCE_DB
        ? narrowBracket(shortBits, { below, above }, SPARE_TOLERANCE_DB).below
        : below;
    }
    below = above;
  }
  return below;
}

/** A sensor whose position is in doubt is tried where it is given, and at this many places on the edge of that doubt and half way to it. */
const BEARINGS = { edge: 12, halfWay: 6 };

function possiblePlaces({ antenna, positionErrorM }: Task): PathPoint[] {
  const ring = (count: number, radiusM: number): PathPoint[] =>
    Array.from({ length: count }, (_, k) => ({
      ...destination(antenna, (360 * k) / count, radiusM),
      heightM: antenna.heightM,
    }));
  if (positionErrorM === 0) return [antenna];
  return [antenna, ...ring(BEARINGS.edge, positionErrorM), ...ring(BEARINGS.halfWay, positionErrorM / 2)];
}

type Flown = [trajectory: Trajectory, task: Task, steps: readonly PowerStep[], terrain?: Ground];

/** The link from the possible place of the sensor from which the least arrives. Every figure is for that place. */
function worstTrial(...[trajectory, task, steps, terrain]: Flown): {
  integrator: LinkIntegrator;
  samples: Sample[];
  snrs: Snrs;
} {
  const { link } = task;
  const shadowDb = terrain && shadowDbOf(terrain, trajectory, task, steps);
  const trials = possiblePlaces(task).map((place) => {
    const integrator = new LinkIntegrator(trajectory, place, link.figures, shadowDb);
    const samples = integrator.samplesOf(steps);
    return { integrator, samples, snrs: integrator.snrsOf(samples) };
  });
  const worstLossDb = link.figures.marginDb + (link.confidence?.fadeMarginDb ?? 0);
  return trials.length > 1
    ? least(trials, (each) => bitsOver(each.samples, each.integrator.ratesBps(each.snrs, worstLossDb)))!
    : trials[0];
}

/** What the steps could carry, with the margin taken off the link and without. */
export function measureCapacity(...[trajectory, task, steps, terrain]: Flown): {
  capacityBits: number;
  nominalBits: number;
} {
  const { integrator, samples, snrs } = worstTrial(trajectory, task, steps, terrain);
  const bitsAt = (lossDb: number): number => bitsOver(samples, integrator.ratesBps(snrs, lossDb));
  return { capacityBits: bitsAt(task.link.figures.marginDb), nominalBits: bitsAt(0) };
}

export function measureUpload(...[trajectory, task, steps, terrain]: Flown): Measured {
  const { link, dataBits, energyJ } = task;
  const { marginDb, shadowing } = link.figures;
  const { integrator, samples, snrs } = worstTrial(trajectory, task, steps, terrain);
  const plannedBps = integrator.ratesBps(snrs, marginDb);
  const nominalBps = marginDb > 0 ? integrator.ratesBps(snrs, 0) : plannedBps;

  const shareOf = (bits: number): number => (bits >= dataBits * (1 - DATA_TOLERANCE) ? 1 : bits / dataBits);
  const whenLate = (lateS: number): number =>
    shareOf(bitsOver(samples, integrator.ratesBps(integrator.snrsOf(samples, lateS), 0)));
  const fast = shareOf(bitsAtPace(integrator, samples, nominalBps, energyJ, 1 + SPEED_ERROR));
  const slow = shareOf(bitsAtPace(integrator, samples, nominalBps, energyJ, 1 - SPEED_ERROR));
  const [early, late] = [whenLate(-CLOCK_ERROR_S), whenLate(CLOCK_ERROR_S)];
  const robustness: Robustness = {
    fast,
    slow,
    early,
    late,
    survives: Math.min(fast, slow, early, late) === 1,
  };

  const [finishS, energyUsedJ] = finish(integrator, samples, plannedBps, dataBits, steps);
  const spareDb = spareDbOf(
    (lossDb) => bitsOver(samples, integrator.ratesBps(snrs, lossDb)),
    dataBits,
    marginDb,
  );
  const measured = { capacityBits: bitsOver(samples, plannedBps), finishS, energyUsedJ, spareDb, robustness };
  if (!shadowing) return measured;
  const neededBits = dataBits * (1 - DATA_TOLERANCE);
  return {
    ...measured,
    chancePercent: chancePercentOf(integrator, trajectory, shadowing, { samples, snrs, neededBits }),
  };
}
