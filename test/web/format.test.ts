import { expect, test } from 'vitest';
import { change, figure, someOf } from '../../src/web/format.js';

test('figures keep their meaning from small to large', () => {
  expect([0.00123, 1234.56, 1234567.8, 0, null].map(figure)).toEqual(['0.00123', '1,234.6', '1,234,568', '0', '–']);
});

test('a change has a sign and a share of the earlier cost', () => {
  expect(change(200, 250)).toBe('+50 (+25.00\u00a0%)');
  expect(change(250, 200)).toBe('−50 (−20.00\u00a0%)');
  expect(change(0, 5)).toBe('+5');
  expect(change(0.1 + 0.2, 0.3)).toBe('No change');
});

test('a long list says how much is left out', () => {
  expect(someOf(['a', 'b', 'c'], 2)).toBe('a, b and 1 more');
});
