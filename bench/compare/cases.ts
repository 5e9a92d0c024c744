import type { ApiCompareRequest, Counts } from '../../src/contract/api.js';
import type { Server } from '../server.js';
import { europeInstance } from '../subjects.js';
import { townsOf } from '../towns.js';

export interface Study {
  readonly name: string;
  /** Every gap must be at most the tolerance within the time limit. */
  readonly settings: { readonly gapTolerance: number; readonly timeLimitSeconds: number };
  /** Whether one call must also beat separate solves. */
  readonly mustBeFaster: boolean;
  load(server: Server): Promise<ApiCompareRequest & { counts: Counts }>;
}

const europe: Study = {
  name: 'Europe, 8 to 20, with a baseline',
  settings: { gapTolerance: 0.005, timeLimitSeconds: 10 },
  mustBeFaster: true,
  async load(server) {
    const instance = await europeInstance(server, 'rate=0.05');
    // Today's network is a centre in each of the twelve largest cities.
    const baseline = instance.facilities.slice(0, 12).map(({ id }) => String(id));
    return { instance, baseline, counts: { from: 8, to: 20 } };
  },
};

const greenfield = (country: string): Study => ({
  name: `greenfield, 3,000 towns of ${country}, 1 to 12`,
  settings: { gapTolerance: 0.01, timeLimitSeconds: 30 },
  mustBeFaster: false,
  async load() {
    const customers = townsOf(country, 3000).map(({ lat, lon, people }) => ({ lat, lon, demand: people }));
    return {
      instance: { greenfield: {}, customers, costs: { type: 'distance', rate: 1 }, maxOpen: 12 },
      counts: { from: 1, to: 12 },
    };
  },
});

export const STUDIES = [europe, greenfield('US'), greenfield('DE')];
