import { expect, test } from 'vitest';
import { toFrame, toLayout } from '../../../src/web/map/layout.js';

function layout(facilities, customers) {
  const frame = toFrame({ facilities, customers });
  return frame && { ...frame, ...toLayout(frame, [...facilities, ...customers]) };
}

test('north is up and east is right, on the globe and in the plane', () => {
  const globe = layout([{ lat: 40, lon: -3 }], [{ lat: 59, lon: 18 }]);
  const plane = layout([{ x: -5, y: 0 }], [{ x: 1, y: 2 }]);
  for (const { x, y } of [globe, plane]) {
    expect(x[1]).toBeGreaterThan(x[0]);
    expect(y[1]).toBeLessThan(y[0]);
  }
});

test('a place lies where the projection draws its country', () => {
  const { x, y, projection } = layout([{ lat: 40, lon: -3 }], [{ lat: 59, lon: 18 }]);
  expect(projection([18, 59])).toEqual([expect.closeTo(x[1], 6), expect.closeTo(y[1], 6)]);
});

test('a network across the 180th meridian stays in one piece', () => {
  const { x } = layout(
    [{ lat: 0, lon: 178 }],
    [179, -179].map((lon) => ({ lat: 0, lon })),
  );
  expect((x[2] - x[1]) / (x[1] - x[0])).toBeCloseTo(2);
});

test.each([[{ lat: 90, lon: 0 }], [{ x: 3, y: 3 }]])('everything at %j still has a position and an extent', (spot) => {
  const { x, y, width, height } = layout([spot], [spot]);
  expect([...x, ...y].every(Number.isFinite)).toBe(true);
  expect(Math.min(width, height)).toBeGreaterThan(0);
});

test('a place with no coordinates has no position', () => {
  expect(layout([{ lat: 1, lon: 1 }], [{}, {}]).x.filter(Number.isNaN)).toHaveLength(2);
  expect(layout([{}], [{}])).toBeNull();
});

test.each([
  [
    { lat: 40, lon: -3 },
    { lat: 59, lon: 18 },
    { lat: 47.25, lon: 8.5 },
  ],
  [
    { lat: 0, lon: 178 },
    { lat: 5, lon: -179 },
    { lat: -2, lon: -177.5 },
  ],
  [
    { x: 0, y: 0 },
    { x: 0.01, y: 0.02 },
    { x: 0.0025, y: -0.004 },
  ],
])('a click between %j and %j gives back its coordinates', (site, customer, clicked) => {
  const { project, invert } = layout([site], [customer]);
  expect(invert(project(clicked))).toEqual(clicked);
});
