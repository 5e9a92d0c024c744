import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coverage, figure, fold, signed, someOf } from '../../src/web/format.js';

test('figures keep their meaning from small to large', () => {
  const figures = [0.00123, 50.5, 87.722, 1234.56, 1234567.8, 0, null].map((value) => figure(value));
  expect(figures).toEqual(['0.00123', '50.5', '87.72', '1,235', '1,234,568', '0', '–']);
  expect(figure(87.722, 90_200)).toBe('88');
});

test('no figure has decimals that read as thousands', () => {
  const anyFigure = fc.double({ min: 0, max: 1e7, noNaN: true });
  const ordinary = fc.integer({ min: 0, max: 1e8 }).map((thousandths) => thousandths / 1000);
  fc.assert(
    fc.property(fc.oneof(anyFigure, ordinary), (value) => !/^[1-9][\d,]*\.\d{3}$/.test(figure(value))),
    { seed: 1, numRuns: 1000 },
  );
});

test('nearly all demand is not shown as all, nor a rounded zero with a sign', () => {
  expect([0.9997, 0.9, 1].map(coverage)).toEqual(['99.9\u00a0%', '90.0\u00a0%', '100\u00a0%']);
  expect([50, -50, -0.001].map((value) => signed(value, (size) => size.toFixed(0)))).toEqual(['+50', '−50', '0']);
});

test('a search needs no accents', () => {
  const names = ['Kraków', 'Łódź', 'İzmir', 'Tromsø', 'Gießen', 'Iaşi'];
  expect(names.map(fold)).toEqual(['krakow', 'lodz', 'izmir', 'tromso', 'giessen', 'iasi']);
});

test('a long list says how much is left out', () => {
  expect(someOf(['a', 'b', 'c'], 2)).toBe('a, b and 1 more');
});
