import { describe, expect, it } from 'vitest';
import { disagreement } from './compare-items';

const item = (command, frame, ...params) => ({ command, frame, params });

const SENT = [
  item(22, 3, 0, 0, 0, null, 42.0325, -93.7742, 40.013),
  item(16, 3, 2.6, 0, 0, null, 42.0325123, -93.774163, 30.007),
  item(178, 2, 1, 3.337, -1, 0, 0, 0, 0),
  item(21, 3, 0, 0, 0, null, 42.0325, -93.7742, 0),
];

// As each firmware's simulator gave those back.
const HELD = {
  arducopter: [
    item(22, 3, 0, 0, 0, 0, 42.0325, -93.7742, 40.0099983215332),
    item(16, 3, 2, 0, 0, 0, 42.0325123, -93.774163, 30),
    item(178, 0, 1, 3.3369998931884766, -1, 0, 0, 0, 0),
    item(21, 3, 0, 0, 0, 1, 42.0325, -93.7742, 0),
  ],
  px4: [
    item(22, 3, 0, 0, 0, null, 42.0325, -93.7742, 40.01300048828125),
    item(16, 3, 2.5999999046325684, 0, 0, null, 42.0325123, -93.774163, 30.006999969482422),
    item(178, 2, 1, 3.3369998931884766, -1, 0, 0, 0, 0),
    item(21, 3, 0, 0, 0, null, 42.0325, -93.7742, 0),
  ],
};

describe.each(['arducopter', 'px4'] as const)('what %s holds', (autopilot) => {
  const held = HELD[autopilot];
  const changed = (index, change) =>
    disagreement(autopilot, SENT, held.with(index, { ...held[index], ...change }));
  const withParam = (index, at, value) => changed(index, { params: held[index].params.with(at, value) });

  it('agrees with what was sent', () => expect(disagreement(autopilot, SENT, held)).toBeUndefined());

  it('disagrees on the least change that matters', () => {
    expect(withParam(1, 4, 42.0325124)).toBe('item 2 has another latitude');
    expect(withParam(1, 5, -93.7741631)).toBe('item 2 has another longitude');
    expect(withParam(1, 6, 29.99)).toBe('item 2 has another height');
    expect(withParam(1, 0, 3)).toBe('item 2 has another first parameter');
    expect(withParam(2, 1, 3.338)).toBe('item 3 has another second parameter');
    expect(changed(1, { frame: 0 })).toBe('item 2 has another frame');
    expect(changed(0, { command: 16 })).toBe('item 1 has another command');
    expect(disagreement(autopilot, SENT, held.slice(1))).toBe('it has 3 items, not 4');
  });
});

it("does not forgive PX4 ArduCopter's losses: a yaw of 0 would face it north", () => {
  expect(disagreement('px4', SENT, HELD.arducopter)).toBe('item 1 has another fourth parameter');
});
