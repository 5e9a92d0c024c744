import { expect, test } from 'vitest';
import { asQuestions, inPlainWords, withRemedies } from '../../../src/web/data/words.js';
import { convert, upload } from '../../input/support.js';

const read = (parts, query) => convert(upload(parts, `rate=1&greenfield=true&${query}`));
const faultsOf = (customers) => read({ customers }, '').catch(({ errors }) => errors);

test('the planner’s own text is not reworded', () => {
  const message =
    'my facilities.csv: the facility "facility maxOpen" passes maxOpen, as does the facility "constructor".';
  expect(inPlainWords(message, ['my facilities.csv'])).toBe(
    'my facilities.csv: the site "facility maxOpen" passes “Most sites”, as does the site "constructor".',
  );
});

test('doubts about one field make one question, whose answers the service takes', async () => {
  const customers = 'id,Pop. 2000,"customers.id=x ""2""",x,y\na,5,7,0,0\n';
  const [question, ...others] = asQuestions(await faultsOf(customers));
  const { text, remedies } = withRemedies(question.detail);
  expect([inPlainWords(text), others]).toEqual(['Which column is the demand?', []]);
  expect(remedies.map(({ label }) => label)).toEqual([
    '“Pop. 2000” is the demand',
    '“customers.id=x "2"” is the demand',
    'No column is the demand',
  ]);
  const answers = remedies.map(({ name, value }) => read({ customers }, `${new URLSearchParams({ [name]: value })}`));
  expect((await Promise.all(answers)).map(({ instance }) => instance.customers[0].demand)).toEqual([5, 7, 1]);
});

test('repeated customers can be added up with a click', async () => {
  const [{ detail }] = await faultsOf('id,demand,x,y\na,1,0,0\na,2,0,0\n');
  const { text, remedies } = withRemedies(detail);
  expect(text).toContain('"a"');
  expect(remedies).toContainEqual({ name: 'repeatedCustomers', value: 'sum', label: 'Add up their demand' });
});
