import { type Place, refusal } from '../contract/error.js';
import { positionsOf } from '../contract/ids.js';
import type { GivenPlan } from '../contract/request.js';
import { quote } from '../contract/wording.js';
import { withFittingSizes } from '../model/fitting-sizes.js';
import { type Instance, OPEN } from '../model/instance.js';
import type { DraftSolution } from './draft.js';
import { type Find, toInbound } from './given-inbound.js';

export type OnUnknownId = (
  kind: 'facility' | 'customer' | 'plant' | 'size',
  id: string,
  place: Place,
  known: readonly string[],
) => void;

/** Maps a caller's solution to the instance's numbering. What names an unknown id is reported and left out. */
export function toPlan({ value, locate }: DraftSolution, instance: Instance, onUnknown: OnUnknownId): GivenPlan {
  const { facilities, assignments } = Array.isArray(value) ? { facilities: value, assignments: undefined } : value;
  if (!facilities && !assignments) throw refusal(422, locate(), 'A solution needs "facilities" or "assignments".');

  const ids = { facility: instance.facilityIds, customer: instance.customerIds, plant: instance.plants?.ids ?? [] };
  const positions = {
    facility: positionsOf(ids.facility),
    customer: positionsOf(ids.customer),
    plant: positionsOf(ids.plant),
  };
  const find: Find = (kind, id, ...path) => {
    const position = positions[kind].get(String(id));
    if (position === undefined) onUnknown(kind, String(id), locate(...path), ids[kind]);
    return position;
  };

  const open = instance.status.map((status) => Number(!facilities && status === OPEN));
  const sizeNamed = new Uint8Array(open.length);
  const list = Array.isArray(value) ? [] : ['facilities'];
  facilities?.forEach((entry, k) => {
    const i =
      typeof entry === 'object' ? find('facility', entry.id, ...list, k, 'id') : find('facility', entry, ...list, k);
    if (i === undefined) return;
    open[i] ||= 1;
    if (typeof entry !== 'object' || entry.size === undefined) return;
    const place = locate(...list, k, 'size');
    const known = instance.rules?.sizes?.[i].map(({ id }) => id) ?? [];
    const state = 1 + known.indexOf(String(entry.size));
    if (state === 0) onUnknown('size', String(entry.size), place, known);
    else if (sizeNamed[i] && open[i] !== state) {
      throw refusal(422, place, `The facility ${quote(entry.id)} already has the size ${quote(known[open[i] - 1])}.`);
    } else [open[i], sizeNamed[i]] = [state, 1];
  });

  const shipments = new Map<number, { i: number; j: number; amount: number }>();
  assignments?.forEach((assignment, k) => {
    const i = find('facility', assignment.facility, 'assignments', k, 'facility');
    const j = find('customer', assignment.customer, 'assignments', k, 'customer');
    if (i === undefined || j === undefined) return;
    const amount = assignment.amount ?? instance.demand[j];
    if (amount > 1e100) throw refusal(422, locate('assignments', k, 'amount'), 'The number is too large.');
    if (amount === 0) return;
    if (!facilities) open[i] = 1;
    const lane = j * open.length + i;
    shipments.set(lane, { i, j, amount: amount + (shipments.get(lane)?.amount ?? 0) });
  });

  if (!Array.isArray(value)) {
    value.unserved?.forEach((entry, k) => {
      const { customer } = Object(entry);
      if (typeof customer === 'string') find('customer', customer, 'unserved', k, 'customer');
    });
  }

  const plan = {
    open,
    customer: Int32Array.from(shipments.values(), ({ j }) => j),
    facility: Int32Array.from(shipments.values(), ({ i }) => i),
    amount: Float64Array.from(shipments.values(), ({ amount }) => amount),
  };
  const assigned = assignments !== undefined;
  const supply = Array.isArray(value) ? {} : value;
  const inbound = toInbound(supply, instance, plan, find, locate);
  return {
    plan: { ...withFittingSizes(instance, plan, sizeNamed, assigned), ...(inbound && { inbound }) },
    assigned,
    supplied: supply.inbound !== undefined,
    sizeNamed,
  };
}
