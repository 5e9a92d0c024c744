// The shapes of openapi.yaml. A name starts with Api where an internal type has the plain one.
import type { components, operations } from './openapi.generated.js';

type Schemas = components['schemas'];

export type Facility = Schemas['Facility'];
export type Customer = Schemas['Customer'];
export type Plant = Schemas['Plant'];
export type InboundCosts = Schemas['InboundCosts'];
export type Per = Schemas['Per'];
export type Costs = Schemas['Costs'];
export type ApiDistances = Schemas['Distances'];
export type ApiSize = Schemas['Size'];
export type ApiGroup = Schemas['Group'];
export type ApiInstance = Schemas['AnsweredInstance'];
export type Greenfield = Schemas['Greenfield'];
export type ApiSettings = Schemas['Settings'];
export type GivenSolution = Schemas['GivenSolution'];
export type ApiSolveRequest = Schemas['SolveRequest'];
export type ApiEvaluateRequest = Schemas['EvaluateRequest'];
export type ApiCompareRequest = Schemas['CompareRequest'];
export type Scenario = Schemas['Scenario'];
export type Counts = Schemas['Counts'];
export type UploadPart = keyof Schemas['Upload'];
export type GenerateRequest = Schemas['GenerateRequest'];

export type Solution = Schemas['Solution'];
export type Reason = Schemas['Reason'];
export type Warning = Schemas['Warning'];
export type TraceEntry = Schemas['TraceEntry'];
export type SolveResponse = Schemas['SolveResponse'];
export type EvaluateResponse = Schemas['EvaluateResponse'];
export type ConvertResponse = Schemas['ConvertResponse'];
export type PreviewResponse = Schemas['PreviewResponse'];
export type TablePreview = Schemas['TablePreview'];
export type StreamLine = Schemas['StreamLine'];
export type Change = Schemas['Change'];
export type ScenarioResult = Schemas['ScenarioResult'];
export type CompareResponse = Schemas['CompareResponse'];
export type CompareStreamLine = Schemas['CompareStreamLine'];
export type FeatureCollection = Schemas['FeatureCollection'];
export type Fault = Schemas['Fault'];
export type Problem = Schemas['Problem'];

type Query = NonNullable<operations['solve']['parameters']['query']>;

/** The query parameters that describe the instance or its files. */
export type FileOptions = Omit<Query, keyof ApiSettings | 'columns' | 'serviceLevels'> &
  Schemas['Columns'] &
  Pick<ApiInstance, 'serviceLevels'>;

/** The lists of an instance, and how straight lines between them are measured: all that a map needs of it. */
export type Places = Pick<ApiInstance, 'facilities' | 'customers' | 'plants' | 'distanceUnit' | 'detour'>;
