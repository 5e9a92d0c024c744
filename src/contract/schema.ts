// Validation against the schemas of openapi.yaml.
import { readFileSync } from 'node:fs';
import {
  _,
  Ajv2020,
  type CodeKeywordDefinition,
  type ErrorObject,
  Name,
  type ValidateFunction,
} from 'ajv/dist/2020.js';
import { Type } from 'ajv/dist/compile/util.js';
import { parse } from 'yaml';
import type { Locate } from './error.js';
import { ApiError, MAX_FAULTS } from './error.js';
import type { components } from './openapi.generated.js';
import { describeFaults } from './schema-faults.js';

type Schemas = components['schemas'];

interface Contract {
  components: { schemas: Record<'Settings' | 'Columns', { properties: object }>; parameters: object };
}

// Ajv finds the branch of a discriminator by its `const`, and refuses a `mapping`.
const contract: Contract = parse(readFileSync(new URL('../../openapi.yaml', import.meta.url), 'utf8'), (key, value) =>
  key === 'mapping' ? undefined : value,
);

/** Ajv's `items`, but it stops at enough faults: a matrix of a million bad cells must not make a million errors. */
const boundedItems: CodeKeywordDefinition = {
  keyword: 'items',
  type: 'array',
  code(context) {
    const { gen, data } = context;
    gen.forRange('i', 0, _`${data}.length`, (index) => {
      context.subschema({ keyword: 'items', dataProp: index, dataPropType: Type.Num }, gen.name('valid'));
      gen.if(_`${new Name('errors')} >= ${4 * MAX_FAULTS}`, () => gen.break());
    });
  },
};

const ajv = new Ajv2020({
  allErrors: true,
  verbose: true,
  discriminator: true,
  strict: false,
  strictNumbers: true,
  meta: false,
  validateSchema: false,
  messages: false,
  code: { optimize: false },
});
ajv.removeKeyword('items').addKeyword(boundedItems).addSchema({ components: contract.components }, 'api');

function validator(path: string): ValidateFunction {
  return ajv.getSchema(`api#/components/${path}`) as ValidateFunction;
}

// Compiled on load, so that a first solve does not pay for it out of its time limit.
validator('schemas/SolveRequest');

function errorsOf(path: string, value: unknown): ErrorObject[] {
  const validate = validator(path);
  const errors = validate(value) ? [] : (validate.errors ?? []);
  validate.errors = null;
  return errors;
}

/** Returns the value if it fits the named schema, and otherwise throws a 422. */
export function validate<Key extends keyof Schemas>(name: Key, value: unknown, locate: Locate): Schemas[Key] {
  const errors = errorsOf(`schemas/${name}`, value);
  if (errors.length > 0) throw new ApiError(422, describeFaults(errors, locate));
  return value as Schemas[Key];
}

/** The parameters that name a column or a sheet, in any text. */
export const COLUMNS = Object.keys(contract.components.schemas.Columns.properties);
export const PARAMETERS = Object.keys(contract.components.parameters).flatMap((name) =>
  name === 'columns' ? COLUMNS : name,
);
/** Those of every route that takes an instance. */
export const SOLVE_PARAMETERS = PARAMETERS.filter((name) => name !== 'counts');
export const SETTINGS = Object.keys(contract.components.schemas.Settings.properties);

/** What is wrong with the parsed value of a query parameter, if anything. */
export function parameterFault(name: string, value: unknown): string | undefined {
  if (COLUMNS.includes(name)) return undefined;
  const path = name === 'serviceLevels' ? `schemas/Instance/properties/${name}` : `parameters/${name}/schema`;
  return describeFaults(errorsOf(path, value), () => ({ pointer: '' }))[0]?.detail;
}
