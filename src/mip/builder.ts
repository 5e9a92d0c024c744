import type { Model } from './glpk.js';

/** Builds a model whose rows count variables. */
export class ModelBuilder {
  private readonly model: Model = { cost: [], whole: [], rows: [] };

  /** Returns its number. */
  variable(cost: number, whole: boolean): number {
    this.model.whole.push(whole);
    return this.model.cost.push(cost) - 1;
  }

  count(variables: number[], min: number, max: number): void {
    if (variables.length > 0) this.model.rows.push({ variables, weights: variables.map(() => 1), min, max });
  }

  /** The model with costs in the range that GLPK's tolerances suit. With `below`, it has only solutions that cost less. */
  scaled(below?: number): Model {
    const { cost: given, whole, rows } = this.model;
    const scale = 1e4 / (given.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1);
    const cost = given.map((value) => value * scale);
    if (below === undefined) return { cost, whole, rows };
    return {
      cost,
      whole,
      rows: [...rows, { variables: [...cost.keys()], weights: cost, min: -Infinity, max: below * scale }],
    };
  }
}
