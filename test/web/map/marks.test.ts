import fc from 'fast-check';
import { expect, test } from 'vitest';
import { standingAlone } from '../../../src/web/map/marks.js';

test('a place is ringed only if its ring would touch no other', () => {
  const spots = fc.array(fc.tuple(fc.nat(150), fc.nat(150)), { maxLength: 12 });
  const holds = (at) => {
    const points = { x: at.map(([x]) => x), y: at.map(([, y]) => y) };
    const alone = [...at.keys()].filter((a) =>
      at.every(([x, y], b) => a === b || Math.hypot(x - at[a][0], y - at[a][1]) >= 26),
    );
    expect(new Set(standingAlone([...at.keys()], points, 26))).toEqual(new Set(alone));
  };
  fc.assert(fc.property(spots, holds), { seed: 1 });
});
