import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isStudyFile, readStudy, writeStudy } from '../../../src/web/study/file.js';

const SAMPLE = readFileSync(new URL('version-1.cflp-study.json', import.meta.url), 'utf8');
const file = (text, encoding = 'utf8') => ({ name: 'mine.json', bytes: new Uint8Array(Buffer.from(text, encoding)) });
const altered = (alter) => {
  const study = JSON.parse(SAMPLE);
  alter(study);
  return file(JSON.stringify(study));
};

test('opens a study of version 1', () => {
  const { title, data, scenarios, curve, today } = readStudy(file(SAMPLE));
  expect(title).toBe('Two sites');
  expect(Buffer.from(data.files[0].bytes).toString()).toMatch(/^id,demand,x,y\nleft,1/);
  expect(scenarios.map(({ name, answer }) => [name, answer.objective])).toEqual([
    ['Best', 30],
    ['No middle', 40],
  ]);
  expect(curve.points.map(({ count, answer }) => [count, answer.objective])).toEqual([
    [1, 30],
    [2, 42],
  ]);
  expect(today).toEqual(['east']);
});

test('what is saved opens as it was, whatever bytes its files hold', () => {
  const study = readStudy(file(SAMPLE));
  study.data.files[0].bytes = new Uint8Array(100_000).map((_, at) => at * 7);
  const opened = readStudy(file(writeStudy(study)));
  expect(Buffer.compare(opened.data.files[0].bytes, study.data.files[0].bytes)).toBe(0);
  expect({ ...opened, data: opened.data.tables }).toEqual({ ...study, data: study.data.tables });
});

test.each(['utf8', 'utf16le'])(
  'opens after an editor has saved it as %s, with a mark and other line ends',
  (encoding) => {
    const saved = file(`\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`, encoding);
    expect(isStudyFile(saved)).toBe(true);
    expect(readStudy(saved)).toEqual(readStudy(file(SAMPLE)));
  },
);

test.each([
  [
    altered((study) => Object.assign(study, { version: 2, data: 'anew' })),
    /mine.json is a study of version 2, and this page reads up to version 1/,
  ],
  [altered((study) => delete study.version), /no valid version/],
  [altered((study) => delete study.scenarios[1].answer.solution.cost), /damaged: scenarios.1.answer.solution.cost/],
  [altered((study) => Object.assign(study, { sources: {} })), /refers to data that it does not hold/],
  [altered((study) => Object.assign(study.data.files[0], { base64: '!' })), /files in it cannot be read/],
  [file(SAMPLE.slice(0, 900)), /cut short/],
  [file('{"customers": []}'), /not a saved study/],
  [file(SAMPLE.replace('Two sites', 'Köln'), 'latin1'), /not UTF-8/],
  [file('null'), /not a saved study/],
])('refuses a file that it cannot trust (%#)', (given, message) => {
  expect(() => readStudy(given)).toThrow(message);
});
