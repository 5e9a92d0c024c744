// Runs the commands of the worked study, and holds its output and its recommendation to what they give.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { blocksOf } from './markdown.js';

const PAGE = 'docs/worked-study.md';
const [setUp, ...commands] = blocksOf(PAGE, 'sh');
const shown = blocksOf(PAGE, 'text');

const folder = mkdtempSync(join(tmpdir(), 'cflp-worked-study-'));
let outputs: string[];

beforeAll(() => {
  for (const name of ['dist', 'examples']) symlinkSync(resolve(name), join(folder, name));
  // Warnings count as output, so that the last test can find them.
  outputs = commands.map((command) =>
    execFileSync('bash', ['-euc', `exec 2>&1\n${setUp}${command}`], { cwd: folder, encoding: 'utf8' }),
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

const numberIn = (word: string) => Number(word.replaceAll(',', ''));

/** Two proven plans may differ by 0.01 % in cost, and by a little more in its parts. So may a gap, in points. */
function isAlike(quoted: string, printed = ''): boolean {
  const figure = numberIn(quoted);
  return quoted === printed || Math.abs(numberIn(printed) - figure) <= Math.max(0.021, 0.0005 * Math.abs(figure));
}

/** The page may leave out a line's last columns. */
function begins(printed: string, quoted: string): boolean {
  const words = printed.split(/\s+/);
  return quoted.split(/\s+/).every((word, k) => isAlike(word, words[k]));
}

it('shows the first rows of the customer list', () => {
  const [rows] = blocksOf(PAGE, 'csv');
  expect(readFileSync('examples/germany/customers.csv', 'utf8').slice(0, rows.length)).toBe(rows);
});

it.each(commands.map((command, step) => [command.trim(), step] as const))('shows what `%s` prints', (_, step) => {
  const printed = outputs[step].split('\n');
  const quoted = shown[step].split('\n').filter(Boolean);
  const missing = quoted.filter((line) => !printed.some((other) => begins(other, line)));
  expect(missing, outputs[step]).toEqual([]);
});

it('recommends what the workbook supports', () => {
  const { Sheets } = read(readFileSync(join(folder, 'study.xlsx')));
  const scenarios = utils.sheet_to_json(Sheets.Scenarios);
  const row = (name: string) => scenarios.find(({ scenario }) => scenario === name);
  const sitesOf = (name: string) =>
    utils
      .sheet_to_json(Sheets.Sites)
      .filter(({ scenario }) => scenario === name)
      .map(({ facility }) => facility.replace('at:', ''))
      .sort();
  const advice = readFileSync(PAGE, 'utf8').split('## The recommendation')[1].replace(/\s+/g, ' ');
  /** Within half a step for the rounding, and half for another proven plan. */
  const expectQuoted = (phrase: RegExp, value: number, step: number) =>
    expect(Math.abs(numberIn(advice.match(phrase)[1]) - value), String(phrase)).toBeLessThan(step);

  const added = advice.match(/two more, in (\S+) and (\S+)\./).slice(1);
  for (const name of ['keep', 'keep, growth', 'keep, decline']) {
    expect(sitesOf(name)).toEqual(['Hamburg', 'Köln', 'Frankfurt am Main', ...added].sort());
  }
  expect(sitesOf('keep, promise')).not.toContain('Augsburg');

  const [today, afresh, keep, promise] = ['baseline', 'base', 'keep', 'keep, promise'].map(row);
  expectQuoted(/saves about €([\d,]+)/, today.objective - keep.objective, 1000);
  expectQuoted(/or (\d+) % of today/, 100 * (1 - keep.objective / today.objective), 1);
  expectQuoted(/rises from (\d+) %/, 100 * today['demand within 200'], 1);
  expectQuoted(/% to (\d+) %/, 100 * keep['demand within 200'], 1);
  expectQuoted(/a further €([\d,]+)/, keep.objective - afresh.objective, 1000);
  expectQuoted(/costs €([\d,]+) a year more/, promise.objective - keep.objective, 1000);
});

it('has four commands, none of which warns', () => {
  expect([commands.length, shown.length]).toEqual([4, 4]);
  expect(outputs.join('')).not.toMatch(/warning/i);
});
