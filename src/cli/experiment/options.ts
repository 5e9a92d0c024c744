import { InvalidArgumentError } from 'commander';
import type { ServerOptions } from '../backend.js';
import { parseNumber, SETTING_FLAGS } from '../flags.js';
import { ALGORITHMS, SUBPROBLEM_SOLVERS } from './experiment.js';

export interface ExperimentOptions extends ServerOptions, Record<string, unknown> {
  readonly list?: string;
  readonly set?: string[];
  readonly name?: string[];
  readonly sourcing?: string;
  readonly decimal?: 'point' | 'comma';
  readonly encoding?: string;
  readonly referenceObjective?: number;
  readonly algorithms: string[];
  readonly alphas: number[];
  readonly subproblemSolvers: string[];
  readonly seeds: number[];
  readonly threads?: number;
  readonly workers?: number;
  readonly out?: string;
  readonly from?: string;
}

const {
  algorithm: _algorithm,
  alpha: _alpha,
  subproblemSolver: _solver,
  seed: _seed,
  referenceObjective: _reference,
  ...shared
} = SETTING_FLAGS;
/** The settings that are the same in every run. */
export const SHARED_FLAGS = shared;

const MAX_SEEDS = 10_000;

export function parseNames(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.includes('')) throw new InvalidArgumentError('It must be a list with commas and no empty item.');
  return [...new Set(names)];
}

export function parseAlgorithms(text: string): string[] {
  const names = parseNames(text);
  if (names.every((name) => ALGORITHMS.includes(name))) return names;
  throw new InvalidArgumentError(`The algorithms are ${ALGORITHMS.join(', ')}.`);
}

export function parseSolvers(text: string): string[] {
  const names = parseNames(text);
  if (names.every((name) => SUBPROBLEM_SOLVERS.includes(name))) return names;
  throw new InvalidArgumentError(`The subproblem solvers are ${SUBPROBLEM_SOLVERS.join(', ')}.`);
}

export function parseAlphas(text: string): number[] {
  const alphas = parseNames(text).map(parseNumber);
  if (alphas.every((alpha) => alpha >= 0 && alpha < 1)) return [...new Set(alphas)];
  throw new InvalidArgumentError('Each must be at least 0 and below 1, as in 0.6,0.75,0.9.');
}

export function parseSeeds(text: string): number[] {
  const seeds = parseNames(text).flatMap((item) => {
    const [, first, last = first] = /^(\d{1,15})(?:-(\d{1,15}))?$/.exec(item) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (length >= 1 && length <= MAX_SEEDS) return Array.from({ length }, (_, index) => Number(first) + index);
    throw new InvalidArgumentError(`It must be whole numbers or ranges of at most ${MAX_SEEDS}, as in 1-10 or 1,4,7.`);
  });
  return [...new Set(seeds)];
}

export function parseWorkers(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 1024) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 to 1024.');
}
