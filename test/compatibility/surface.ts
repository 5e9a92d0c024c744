// What a built checkout offers to its users, as one line for each thing that they may depend on.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import request from 'supertest';
import { parse } from 'yaml';

/** With `isBrief`, a schema's fields are listed only where it is first used. */
export async function surfaceOf(root, { isBrief = false } = {}) {
  const load = (path) => import(pathToFileURL(join(root, 'dist', path)).href);
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const library = await load('index.js');
  const contract = parse(read('openapi.yaml'));
  const lines = [
    ...(await served(library.createApp, contract)),
    ...fields(contract, isBrief),
    ...flags((await load('cli/program.js')).createProgram(), 'cflp'),
    ...variables((await load('http/config.js')).readEnvironment),
    ...Object.entries(library).map(([name, value]) => `export ${typeof value} ${name}`),
    ...typeExports(read('src/index.ts')),
    ...Object.keys(JSON.parse(read('package.json')).bin).map((name) => `command ${name}`),
  ];
  return [...new Set(lines)];
}

async function served(createApp, { paths }) {
  const app = createApp({ workers: 1 });
  const lines = [];
  const instance = { facilities: [{ fixedCost: 1, x: 0, y: 0 }], customers: [{ demand: 1, x: 1, y: 1 }] };
  // A metric shows its labels only once it has a sample.
  await request(app)
    .post('/v1/solve')
    .send({ instance: { ...instance, costs: { type: 'distance', rate: 1 } } })
    .expect(200);
  for (const path of new Set([...Object.keys(paths), '/', '/docs', '/openapi.yaml'])) {
    const method = paths[path]?.post ? 'post' : 'get';
    const { status } = await request(app)[method](path).redirects(1);
    if (status === (method === 'get' ? 200 : 400)) lines.push(`route ${method.toUpperCase()} ${path}`);
  }
  const { text } = await request(app).get('/metrics');
  await app.close();
  for (const [, name, type] of text.matchAll(/^# TYPE (\w+) (\w+)/gm)) lines.push(`metric ${name} ${type}`);
  // The labels of the process's own metrics depend on the moment.
  for (const [, name, labels] of text.matchAll(/^(cflp_(?!nodejs_|process_)\w+)\{(.*)\}/gm)) {
    for (const [, label] of labels.matchAll(/(\w+)="/g)) lines.push(`metric ${name} label ${label}`);
  }
  return lines;
}

function fields(contract, isBrief) {
  const lines = [];
  const used = new Set();
  const follow = (node) =>
    node.$ref
      ? follow(
          node.$ref
            .split('/')
            .slice(1)
            .reduce((at, key) => at[key], contract),
        )
      : node;
  const walk = (given, path) => {
    if (!given || typeof given !== 'object' || (isBrief && used.has(given.$ref))) return;
    if (given.$ref) used.add(given.$ref);
    const schema = follow(given);
    for (const value of schema.enum ?? ('const' in schema ? [schema.const] : [])) lines.push(`${path} = ${value}`);
    for (const [name, property] of Object.entries(schema.properties ?? {})) {
      lines.push(`${path}.${name}`);
      walk(property, `${path}.${name}`);
    }
    walk(schema.items, `${path}[]`);
    const { allOf = [], anyOf = [], oneOf = [] } = schema;
    for (const part of [...allOf, ...anyOf, ...oneOf, schema.then, schema.else]) walk(part, path);
  };
  const walkContent = ({ content = {} }, path) => {
    for (const [type, { schema }] of Object.entries(content)) {
      lines.push(`${path} ${type}`);
      walk(schema, `${path} ${type} $`);
    }
  };
  const walkParameter = ({ name, in: place, schema }, path) => {
    // An object in the query stands for one parameter for each of its fields.
    const names = follow(schema).properties ?? { [name]: schema };
    for (const [each, value] of Object.entries(names)) {
      lines.push(`${path} ${place} ${each}`);
      walk(value, `${path} ${place} ${each}`);
    }
  };

  for (const [path, item] of Object.entries(contract.paths)) {
    const { parameters = [], requestBody = {}, responses } = item.post ?? item.get;
    for (const parameter of [...(item.parameters ?? []), ...parameters])
      walkParameter(follow(parameter), `field ${path}`);
    walkContent(follow(requestBody), `field ${path} body`);
    for (const [status, response] of Object.entries(responses).map(([key, value]) => [key, follow(value)])) {
      for (const name of Object.keys(response.headers ?? {})) lines.push(`field ${path} ${status} header ${name}`);
      walkContent(response, `field ${path} ${status}`);
    }
  }
  return lines;
}

function flags(command, name) {
  return [
    ...command.options.flatMap(({ long, short, required, envVar }) => [
      ...[long, short].filter(Boolean).map((flag) => `flag ${name} ${flag}${required ? ' VALUE' : ''}`),
      ...(envVar ? [`variable ${envVar}`] : []),
    ]),
    ...command.commands.flatMap((sub) => flags(sub, `${name} ${sub.name()}`)),
  ];
}

function variables(readEnvironment) {
  const lines = [];
  const { config } = readEnvironment(new Proxy({}, { get: (_, name) => void lines.push(`variable ${String(name)}`) }));
  return [...lines, ...Object.keys(config).map((name) => `option createApp ${name}`)];
}

function typeExports(source) {
  const lists = [...source.matchAll(/^export (type )?\{([^}]*)\}/gm)].flatMap(([, isType, list]) =>
    list.split(',').filter((item) => isType || /^\s*type /.test(item)),
  );
  const declared = source.match(/^export (interface|type) \w+/gm) ?? [];
  return [...lists, ...declared].flatMap((item) => /\w+$/.exec(item.trim()) ?? []).map((name) => `export type ${name}`);
}
