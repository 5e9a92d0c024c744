import { Faults, refusal } from '../../../contract/error.js';
import { MAX_PLACES } from '../../../contract/limits.js';
import { figure, quote } from '../../../contract/wording.js';
import type { Records } from '../records.js';

/** One customer for each id, with the demand of all its rows. In all else but the name, those rows must agree. */
export function sumRepeats({ values, locate }: Records): Records {
  const first = new Map<unknown, number>();
  const faults = new Faults();
  values.forEach((row, k) => {
    const at = first.get(row.id ?? k);
    if (at === undefined) {
      first.set(row.id ?? k, k);
      return;
    }
    const sum = values[at];
    for (const [key, value] of Object.entries(row)) {
      sum[key] ??= value;
      if (key === 'demand') sum.demand = Number((Number(sum.demand) + Number(value)).toPrecision(15));
      else if (key !== 'name' && sum[key] !== value) {
        const detail = `The customer ${quote(row.id)} has ${quote(value)} here, but ${quote(sum[key])} in an earlier row.`;
        faults.add(locate(k, key), detail);
      }
    }
  });
  faults.throwIfAny();
  if (first.size > MAX_PLACES)
    throw refusal(413, locate(), `The table passes the limit of ${figure(MAX_PLACES)} customers.`);
  const rows = [...first.values()];
  return { values: rows.map((k) => values[k]), locate: (k, ...path) => locate(rows[Number(k)], ...path) };
}

/** As the instance would refuse them, but with the remedies that a table has. */
export function refuseRepeats(records: Records): Records {
  const { values, locate } = records;
  const first = new Map<unknown, number>();
  const faults = new Faults();
  values.forEach(({ id }, k) => {
    const earlier = first.get(id ?? k);
    if (earlier === undefined) first.set(id ?? k, k);
    else {
      const remedy =
        'Set repeatedCustomers=sum to add such rows up, or customers.id=HEADER if another column is the id.';
      faults.add(locate(k, 'id'), `The id ${quote(id)} is already used at ${locate(earlier).pointer}. ${remedy}`);
    }
  });
  faults.throwIfAny();
  return records;
}
