// The battery used by a sortie, by small steps in time. It shares no code with the model that it checks.
import type { Project } from '../../../../project/schema';
import type { Sortie } from '../../../types/plan';

const STEP_S = 0.05;
const RAD = Math.PI / 180;

const wattsAt = (v: number) =>
  79.86 * (1 + (3 * v ** 2) / 120 ** 2) +
  88.63 * Math.sqrt(Math.sqrt(1 + v ** 4 / (4 * 5.4 ** 4)) - v ** 2 / (2 * 5.4 ** 2)) +
  168.49 * 1.95e-4 * v ** 3;

export function steppedBatteryPercent(
  { aircraft, wind = { speedMps: 0, fromDeg: 0 } }: Project,
  { route, legs, routeTimeS, airborneTimeS }: Pick<Sortie, 'route' | 'legs' | 'routeTimeS' | 'airborneTimeS'>,
) {
  const blowing = [
    -wind.speedMps * Math.sin(wind.fromDeg * RAD),
    -wind.speedMps * Math.cos(wind.fromDeg * RAD),
  ];
  let joules = Math.max(wattsAt(wind.speedMps), wattsAt(0)) * (airborneTimeS - routeTimeS);
  route.forEach((point, i) => (joules += 20 * Math.max(0, point.heightM - (route[i - 1]?.heightM ?? 0))));
  for (const leg of legs) {
    const steps = Math.ceil((leg.endS - leg.startS) / STEP_S);
    const stepS = (leg.endS - leg.startS) / steps;
    for (let step = 0.5; step < steps; step++) {
      const speed = leg.fromSpeedMps + ((leg.toSpeedMps - leg.fromSpeedMps) * step) / steps;
      const atM = leg.fromM + ((leg.fromSpeedMps + speed) / 2) * step * stepS;
      const next = Math.max(
        1,
        route.findIndex((point) => point.atM >= atM),
      );
      const [from, to = from] = route.slice(next - 1);
      // A degree of latitude is 0.3% shorter than on a sphere of the east–west radius, at the tests' 47° north.
      const heading = Math.atan2(
        (to.lon - from.lon) * Math.cos(from.lat * RAD),
        (to.lat - from.lat) * 0.9969,
      );
      const airspeed = Math.hypot(
        speed * Math.sin(heading) - blowing[0],
        speed * Math.cos(heading) - blowing[1],
      );
      joules += Math.max(wattsAt(airspeed), wattsAt(Math.min(speed, 7))) * stepS;
    }
  }
  return (100 * joules) / (wattsAt(0) * aircraft.hoverEnduranceS!);
}
