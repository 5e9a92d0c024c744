import { Faults } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import type { Entry, Records } from '../records.js';

const OF_A_SIZE = ['capacity', 'fixedCost', 'unitCost', 'minLoad'];

/** One facility for each id, with a size for each of its rows. What is not of a size is said once, or agrees. */
export function gatherSizes({ values, locate }: Records): Records {
  const byId = new Map<unknown, number[]>();
  values.forEach(({ id }, k) => {
    const rows = byId.get(id ?? k);
    if (rows) rows.push(k);
    else byId.set(id ?? k, [k]);
  });
  const rowsOf = [...byId.values()];
  const faults = new Faults();
  const facilities = rowsOf.map((rows) => {
    if (rows.length === 1 && values[rows[0]].size === undefined) return values[rows[0]];
    const facility: Entry = {};
    const sizes = rows.map((k) => {
      const { size: id, ...row } = values[k];
      if (id === undefined) faults.add(locate(k, 'size'), `The size is empty, and ${quote(row.id)} has several rows.`);
      const size: Entry = { id };
      for (const [key, value] of Object.entries(row)) {
        const target = OF_A_SIZE.includes(key) ? size : facility;
        target[key] ??= value;
        if (key === 'name' || target[key] === value) continue;
        const earlier = `${quote(target[key])} in an earlier row. The ${key} is the same for all its sizes`;
        faults.add(locate(k, key), `The facility ${quote(row.id)} has ${quote(value)} here, but ${earlier}.`);
      }
      return size;
    });
    return Object.assign(facility, { sizes });
  });
  faults.throwIfAny();

  return {
    values: facilities,
    locate(i, key, k = 0, field = 'id') {
      const rows = rowsOf[Number(i)] ?? [];
      if (key === 'sizes') return locate(rows[Number(k)], field === 'id' ? 'size' : field);
      return locate(rows.find((row) => values[row][key] !== undefined) ?? rows[0], key);
    },
  };
}
