import { describe, expect, it } from 'vitest';
import { fromSolution } from '../../bench/api-problem.js';
import { audit } from '../../bench/audit.js';
import { findFaults } from '../../bench/measure.js';
import { above } from '../../bench/result.js';
import { capacitatedMedian, medianAsGreenfield, medianAsMatrix, twoTiers } from '../../bench/shapes/listed.js';

const sent = (subject) => JSON.parse(subject.request({ timeLimitSeconds: 1 }).payload.body);

/** Everyone is served from the second point, which is 1.9 and 2.9 from the others. */
const TSP = 'DIMENSION : 3\nNODE_COORD_SECTION\n1 0 0\n2 1.9e+00 0\n3 1.9 2.9\nEOF\n';
const ROW = { maxOpen: '1', objective: '3', kind: 'optimal' };
const from = (facility) => ({
  facilities: [{ id: facility }],
  assignments: ['1', '2', '3'].map((customer) => ({ facility, customer, amount: 1 })),
});

describe('the listed instances', () => {
  it('cost a capacitated median by distance alone', () => {
    const subject = capacitatedMedian('2 1\n0 0 20 7\n3 4 20 9\n', { objective: '5.00', kind: 'optimal' });
    expect(subject.problem.laneCost(0, 1)).toBe(5);
    expect(sent(subject).instance).toMatchObject({ costs: { per: 'customer' }, minOpen: 1, maxOpen: 1 });
  });

  it('read two tiers, and audit both', () => {
    const text = '2 1 2\n4\n6\n7 100\n9 200\n2\n3\n10 50\n1 5\n';
    const subject = twoTiers(text, ROW);
    expect(sent(subject).instance).toMatchObject({ sourcing: 'multi', inboundCosts: { values: [[2], [3]] } });
    const audited = (amounts, open = ['1', '2']) => {
      const solution = {
        facilities: [{ id: '1' }],
        assignments: [4, 6].map((amount, j) => ({ facility: '1', customer: `${j + 1}`, amount })),
        plants: open.map((id) => ({ id })),
        inbound: amounts.map((amount, p) => ({ plant: `${p + 1}`, facility: '1', amount })),
      };
      return audit(subject.problem, fromSolution(subject.problem, solution));
    };
    expect(audited([7, 3])).toEqual({ cost: 300 + 14 + 9 + 50 + 4 + 30, faults: [] });
    expect(audited([8, 2]).faults.join()).toMatch(/holds 8 of 7/);
    expect(audited([7, 2]).faults.join()).toMatch(/misses 1 of 10/);
    expect(audited([7, 4]).faults.join()).toMatch(/misses -1 of 10/);
    expect(audited([7, 3], ['1']).faults.join()).toMatch(/not open/);
    expect(() => twoTiers(text.slice(0, -2), ROW)).toThrow('too few numbers');
  });

  it('send a median as a matrix rounded down, without its published value', () => {
    const subject = medianAsMatrix(TSP, ROW);
    expect(sent(subject).instance.costs.values[1]).toEqual([1, 0, 2]);
    expect(sent(subject).settings).toEqual({ timeLimitSeconds: 1 });
    expect(audit(subject.problem, fromSolution(subject.problem, from('2')))).toEqual({ cost: 3, faults: [] });
  });

  it('audit a greenfield median unrounded, and compare it rounded', () => {
    const subject = medianAsGreenfield(TSP, ROW);
    const layout = fromSolution(subject.problem, from('at:2'));
    const { cost, faults } = audit(subject.problem, layout);
    expect(faults).toEqual([]);
    expect(cost).toBeCloseTo(4.8, 12);
    expect(above({ objective: cost, asPublished: subject.asPublished(layout), reference: subject.reference })).toBe(0);
  });

  it('let the bound of a greenfield median pass the published value by 1 for each customer, and no more', () => {
    const answer = (lowerBound) => ({ status: 'unknown', lowerBound, solution: null, stats: { queueSeconds: 0 } });
    const faults = (bound) => findFaults(medianAsGreenfield(TSP, ROW), answer(bound), 1, 1).join();
    expect(faults(4.8)).toBe('');
    expect(faults(6.1)).toMatch(/^false bound/);
  });
});
