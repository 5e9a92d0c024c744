import { describe, expect, it } from 'vitest';
import { fromSolution } from '../../bench/api-problem.js';
import { audit } from '../../bench/audit.js';
import { findFaults } from '../../bench/measure.js';
import { above } from '../../bench/result.js';
import { capacitatedMedian, medianAsGreenfield, medianAsMatrix } from '../../bench/shapes/listed.js';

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
