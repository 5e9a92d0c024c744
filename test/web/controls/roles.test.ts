import { expect, test } from 'vitest';
import { guessRole, objection } from '../../../src/web/controls/roles.js';

test.each([
  ['Warehouses 2025.XLSX', 'facilities'],
  ['shops.csv', 'customers'],
  ['lanes.csv.gz', 'costs'],
  ['sites.json.gz', 'json'],
  ['site costs.csv', ''],
  ['cap41.txt', ''],
])('the role of %s is "%s"', (name, role) => {
  expect(guessRole(name)).toBe(role);
});

test.each([
  [['facilities', 'customers'], /^$/],
  [['orlib'], /^$/],
  [['facilities+customers', 'costs'], /^$/],
  [['facilities+customers', 'customers'], /same kind/],
  [['costs'], /^$/],
  [['facilities'], /table of customers/],
  [['customers'], /table of sites/],
  [['facilities', 'customers', 'customers'], /same kind/],
  [['json', 'customers'], /one file/],
  [['facilities', ''], /what each file holds/],
])('files in the roles %j', (roles, message) => {
  expect(objection(roles)).toMatch(message);
});
