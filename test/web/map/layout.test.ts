import { expect, test } from 'vitest';
import { toLayout } from '../../../src/web/map/layout.js';

const layout = (sites, customers) => toLayout({ sites, customers });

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

test('counts the places with no coordinates', () => {
  expect(layout([{ lat: 1, lon: 1 }], [{}, {}]).unplaced).toBe(2);
  expect(layout([{}], [{}])).toBeNull();
});
