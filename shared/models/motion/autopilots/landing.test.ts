import { expect, it } from 'vitest';
import { landingS } from './landing';

const EASING_S = 3;

it.each([
  ['arducopter', 70, 0, 60 / 1.5 + 10 / 0.5 + EASING_S],
  ['arducopter', -120, -200, 80 / 0.5 + EASING_S],
  ['arducopter', 160, 100, 60 / 1.5 + EASING_S],
  ['px4', 30, -20, 22.5 / 1.5 + 27.5 / 0.7 + EASING_S],
  ['dji', -120, -200, 80 / 1.5],
  [undefined, 60, 0, 40],
  ['px4', 50, 60, 0],
] as const)('%s lands from %i m on ground at %i m', (autopilot, fromM, groundM, expectedS) => {
  expect(landingS({ heightM: 60, maxSpeedMps: 10, autopilot }, fromM, groundM)).toBeCloseTo(expectedS, 9);
});
