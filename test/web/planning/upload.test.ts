import { expect, test } from 'vitest';
import { chooseRoles, toUpload, withTables } from '../../../src/web/planning/upload.js';

const file = (name, text = 'x') => ({ name, bytes: new TextEncoder().encode(text) });
const roles = (names, guesses, before = []) =>
  chooseRoles(
    names.map((name) => file(name)),
    guesses,
    before,
  ).map(({ role }) => role);
const book = {
  files: [file('all.xlsx')],
  tables: [
    { file: 'all.xlsx', sheet: 'A', role: 'customers' },
    { file: 'all.xlsx', sheet: 'B', role: 'plants' },
  ],
  meanings: { 'customers.demand': 'POP', 'plants.id': 'Mill', decimal: 'comma' },
};

test('a guess is taken where it is the only one of its kind, and never over what the planner said', () => {
  const sheets = ['customers', undefined, 'customers'].map((part, k) => ({ file: 'a.xlsx', sheet: `${k}`, part }));
  expect(roles(['a.xlsx'], sheets)).toEqual(['customers', 'unused', '']);
  expect(roles(['a.xlsx'], sheets, [{ file: 'a.xlsx', sheet: '2', role: 'plants' }])).toEqual([
    'customers',
    'unused',
    'plants',
  ]);
  expect(roles(['case.json'], [])).toEqual(['json']);
});

test('an unknown spreadsheet is taken for the customers only while there are none', () => {
  expect(roles(['odd.csv'], [{ file: 'odd.csv' }])).toEqual(['customers']);
  expect(roles(['odd.csv'], [{ file: 'odd.csv' }], book.tables)).toEqual(['']);
  expect(roles(['cap41.txt'], [{ file: 'cap41.txt' }])).toEqual(['']);
});

test('a new table takes the place of the old one, and of what was said about its columns', () => {
  const next = withTables(book, [file('new.csv')], [{ file: 'new.csv', role: 'customers' }]);
  expect(next.tables.map(({ role }) => role)).toEqual(['unused', 'plants', 'customers']);
  expect(next.meanings).toEqual({ 'plants.id': 'Mill', decimal: 'comma' });
  expect(withTables(book, book.files, book.tables).meanings).toEqual(book.meanings);
  expect(withTables(book, [file('a.json')], [{ file: 'a.json', role: 'json' }]).files).toMatchObject([
    { name: 'a.json' },
  ]);
});

test('each sheet is sent as its part, and customers alone as greenfield', () => {
  const [form, query] = toUpload({ ...book, meanings: { ...book.meanings, 'groups.id': 'gone' } });
  expect([...form.keys()]).toEqual(['customers', 'plants']);
  expect(Object.fromEntries(query)).toEqual({
    ...book.meanings,
    ...{ 'customers.sheet': 'A', 'plants.sheet': 'B', rate: '1', inboundRate: '1', greenfield: 'true' },
  });
});
