// The plants and the inbound costs, read once the facilities are known.
import { Faults, inFile, type Locate, refusal } from '../../contract/error.js';
import { listGreenfield } from '../../contract/greenfield.js';
import { idsOf } from '../../contract/ids.js';
import { validate } from '../../contract/schema.js';
import type { Draft, Reading, Upload } from '../draft.js';
import { greenfieldOf, inQuery } from '../query.js';
import { doubtMargins } from './costs/margins.js';
import { openLanes } from './costs/open.js';
import { warnOfUnread } from './costs/unread.js';
import { IdIndex } from './ids/id-index.js';
import { LISTS } from './ids/keys.js';
import { withoutExtras } from './places/extras.js';
import { chooseId, sideOf } from './places/id.js';
import { openPlaces } from './places/place-table.js';
import { checkColumns, readPlaces } from './places/read.js';

type PlantFiles = Partial<Record<'plants' | 'inboundCosts', Upload>>;

export async function withPlantTables<Given extends Draft>(
  draft: Given,
  files: PlantFiles,
  reading: Reading,
): Promise<Given> {
  if (!files.plants) {
    if (!files.inboundCosts) return draft;
    throw refusal(422, inFile(files.inboundCosts.name), 'Inbound costs are from plants. Upload a part "plants" too.');
  }
  if (!files.inboundCosts && reading.options.inboundRate === undefined) {
    const detail =
      'Plants need an inbound rate, the cost per unit and unit of distance to a facility, or a part "inboundCosts".';
    throw refusal(422, inQuery('inboundRate'), detail);
  }

  const { facilities } = listGreenfield({ ...draft.instance, greenfield: greenfieldOf(reading.options) });
  const facilityIds = new IdIndex(idsOf(facilities));
  const doubts = new Faults();
  const opened = await openPlaces(files.plants, 'plant', doubts, reading);
  const sides = {
    facility: sideOf(opened),
    customer: { keys: [{ title: '', index: facilityIds }], source: LISTS.facility },
  };
  const laneTable = files.inboundCosts && (await openLanes(files.inboundCosts, 'inboundCosts', sides, doubts, reading));
  const reference = laneTable?.references.facility;
  const table = withoutExtras(opened, reference && new IdIndex(reference.labels), reading);
  chooseId(table, reference, doubts, reading);
  checkColumns(table, !laneTable, doubts, reading);
  doubtMargins(laneTable?.margins ?? [], { facility: table }, doubts, reading);
  doubts.throwIfAny();

  const records = readPlaces(table, !laneTable, reading);
  const plants = records.values.map((plant, p) => validate('Plant', plant, (...path) => records.locate(p, ...path)));
  const inbound = laneTable?.read({ facility: new IdIndex(idsOf(plants)), customer: facilityIds });
  if (inbound) warnOfUnread([inbound], reading);

  const locate: Locate = (part, ...path) => {
    if (part === 'plants') return records.locate(...path);
    return part === 'inboundCosts' && inbound ? inbound.locate(...path) : draft.locate(part, ...path);
  };
  return { ...draft, instance: { ...draft.instance, plants, ...(inbound && { inboundCosts: inbound.lanes }) }, locate };
}
