/** What a file or a sheet can hold, and the parts that it is uploaded as. */
export const ROLES = {
  '': { label: 'Choose…', parts: [] },
  customers: { label: 'Customers', parts: ['customers'] },
  facilities: { label: 'Sites', parts: ['facilities'] },
  baseline: { label: 'Today’s network', parts: ['initialSolution'] },
  costs: { label: 'Transport costs', parts: ['costs'] },
  distances: { label: 'Distances', parts: ['distances'] },
  'costs+distances': { label: 'Transport costs and distances', parts: ['costs', 'distances'] },
  groups: { label: 'Groups of sites', parts: ['groups'] },
  plants: { label: 'Plants', parts: ['plants'] },
  inboundCosts: { label: 'Costs from plants', parts: ['inboundCosts'] },
  json: { label: 'A whole case in JSON', parts: ['instance'] },
  orlib: { label: 'OR-Library text', parts: ['instance'] },
  holmberg: { label: 'Holmberg text', parts: ['instance'] },
  avella: { label: 'Avella text', parts: ['instance'] },
  unused: { label: 'Not used', parts: [] },
} satisfies Record<string, { label: string; parts: string[] }>;

export type Role = keyof typeof ROLES;

export function partsOf(role: Role): string[] {
  return ROLES[role].parts;
}

export function isWhole(role: Role): boolean {
  return partsOf(role).includes('instance');
}

/** Whether one study cannot have a table in each of these roles. */
export function clash(a: Role, b: Role): boolean {
  const isCase = (role: Role) => role !== 'baseline' && partsOf(role).length > 0;
  if (isWhole(a) || isWhole(b)) return isCase(a) && isCase(b);
  return partsOf(a).some((part) => partsOf(b).includes(part));
}

/** Why tables in these roles do not make a case yet; empty if they do. */
export function objection(roles: readonly Role[]): string {
  if (roles.includes('')) return 'Say what each file or sheet holds.';
  for (const [k, role] of roles.entries()) {
    const other = roles.slice(0, k).find((earlier) => clash(earlier, role));
    if (other === undefined) continue;
    return isWhole(role) || isWhole(other)
      ? 'JSON or benchmark text is a whole case. Set the other files to “Not used”.'
      : `Two tables are set to “${ROLES[role].label}”. Change one.`;
  }
  const hasCustomers = roles.flatMap(partsOf).some((part) => /^(instance|customers|costs|distances)$/.test(part));
  return hasCustomers ? '' : 'Add a table of customers.';
}
