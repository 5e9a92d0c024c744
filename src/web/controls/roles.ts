/** What an uploaded file can be. For tables, the multipart names that it is sent under; for text, its `format`. */
export const ROLES = {
  facilities: 'Table of sites',
  customers: 'Table of customers',
  costs: 'Table of costs',
  'facilities+customers': 'Workbook: sites, customers',
  'facilities+customers+costs': 'Workbook: sites, customers, costs',
  json: 'JSON instance',
  orlib: 'OR-Library text',
  holmberg: 'Holmberg text',
  avella: 'Avella text',
} as const;

export type Role = keyof typeof ROLES;

const TABLE_NAMES: [Role, RegExp][] = [
  ['facilities', /facilit|site|warehouse|depot|plant|hub/],
  ['customers', /customer|client|shop|store|demand|cities/],
  ['costs', /cost|lane|matrix|freight/],
];

/** The tables that a file in this role holds: none for a whole instance. */
export function tablesIn(role: Role | ''): string[] {
  return role.split('+').filter((part) => TABLE_NAMES.some(([table]) => table === part));
}

export function isWhole(role: Role | ''): boolean {
  return role !== '' && tablesIn(role).length === 0;
}

/** Empty where the name does not settle it. Benchmark formats look alike, so the user always names those. */
export function guessRole(fileName: string): Role | '' {
  const name = fileName.toLowerCase().replace(/\.gz$/, '');
  if (name.endsWith('.json')) return 'json';
  const matches = TABLE_NAMES.filter(([, words]) => words.test(name));
  return matches.length === 1 ? matches[0][0] : '';
}

/** Why files in these roles do not make one instance; empty if they do. */
export function objection(roles: readonly (Role | '')[], greenfield = false): string {
  if (roles.includes('')) return 'Say what each file holds.';
  if (roles.some(isWhole)) return roles.length > 1 ? 'JSON or benchmark text is a whole instance: keep one file.' : '';
  const tables = roles.flatMap(tablesIn);
  if (new Set(tables).size < tables.length) return 'Two files hold the same kind of table: change or remove one.';
  if (tables.includes('costs')) return '';
  if (!tables.includes('customers')) return 'Add the table of customers.';
  return greenfield || tables.includes('facilities') ? '' : 'Add the table of sites, or choose greenfield.';
}
