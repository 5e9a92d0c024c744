import { expect, test } from 'vitest';
import { objection } from '../../../src/web/study/roles.js';

test.each([
  [['customers'], /^$/],
  [['costs', 'unused', 'unused'], /^$/],
  [['orlib', 'baseline'], /^$/],
  [['facilities', 'baseline'], /table of customers/],
  [['costs+distances', 'distances'], /Two tables are set to “Distances”/],
  [['json', 'customers'], /whole case/],
  [['customers', ''], /what each file or sheet holds/],
])('tables in the roles %j', (roles, message) => {
  expect(objection(roles)).toMatch(message);
});
