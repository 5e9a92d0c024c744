import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { codes, convert, fault, raw, refused, twoByTwo } from '../support.js';

const instance = twoByTwo({ name: 'Zürich' });
const text = JSON.stringify({ instance }, null, 1);
const edited = (from, to) => raw(JSON.stringify({ instance }).replace(from, to));

describe('JSON as people send it', () => {
  it.each([
    ['a byte-order mark', raw(`\uFEFF${text}`)],
    ...['utf-16le', 'utf-16be', 'utf-32le'].flatMap((encoding) =>
      [true, false].map((addBOM) => [`${encoding}, mark ${addBOM}`, raw(iconv.encode(text, encoding, { addBOM }))]),
    ),
    ['the type of curl -d', raw(text, '', { contentType: 'application/x-www-form-urlencoded' })],
    ['a charset', raw(text, '', { contentType: 'Application/JSON; charset=utf-8' })],
    ['gzip with no header', raw(gzipSync(text))],
    ['gzip', raw(gzipSync(text), '', { contentEncoding: 'gzip' })],
    ['deflate', raw(deflateSync(text), '', { contentEncoding: 'deflate' })],
    ['br', raw(brotliCompressSync(text), '', { contentEncoding: 'br' })],
    ['a bare instance', raw(instance)],
  ])('reads %s', async (_, request) => {
    expect(await convert(request)).toEqual({ instance, warnings: [] });
  });

  it('reads Windows-1252 with a warning', async () => {
    const read = await convert(raw(iconv.encode(text, 'win1252')));
    expect([read.instance, codes(read.warnings)]).toEqual([instance, ['encoding-assumed']]);
  });

  it('fills in ids, and keeps metadata', async () => {
    const customers = [
      { demand: 1, metadata: { any: ['thing'] } },
      { id: 7, demand: 2 },
    ];
    const read = await convert(raw(twoByTwo({ customers })));
    expect(read.instance.customers).toEqual([
      { ...customers[0], id: '1' },
      { id: '7', demand: 2 },
    ]);
  });
});

describe('faults', () => {
  it.each([
    ['no body', raw(''), fault(400, '', 'empty')],
    ['a trailing comma', raw('{\r\n "a": [1,]\r\n}'), fault(400, 'line 2, column 10', 'expected a value')],
    ['a cut-off body', raw('{"a": 1'), fault(400, 'line 1, column 8', 'the end')],
    ['a comment', raw('// note\n{}'), fault(400, 'line 1, column 1', 'comments')],
    ['benchmark text with no format', raw('2 2\n1 1'), fault(400, '', 'format=orlib')],
    ['another type', raw('<a/>', '', { contentType: 'text/xml' }), fault(415, '', 'text/xml')],
    ['another encoding', raw(text, '', { contentEncoding: 'zstd' }), fault(415, '', 'zstd')],
    ['cut-off gzip', raw(gzipSync(text).subarray(0, 40)), fault(400, '', 'gzip')],
    ['a list', raw([]), fault(422, '', 'an object')],
    ['no instance', raw({}), fault(422, '/instance', 'missing')],
    [
      'a key twice',
      edited('"demand":20', '"demand":20,"dem\\u0061nd":2'),
      fault(422, '/instance/customers/1/demand', 'twice'),
    ],
    ['a misspelt key', edited('"capacity"', '"capcity"'), fault(422, '/instance/facilities/0/capcity', '"capacity"')],
    [
      'a long name',
      edited('"demand":30', '"demand":30,"latitude":1'),
      fault(422, '/instance/customers/0/latitude', '"lat"'),
    ],
    ['the key __proto__', edited('"name"', '"__proto__"'), fault(422, '/instance/__proto__', 'Unknown key')],
    ['no per', edited('"per":"unit",', ''), fault(422, '/instance/costs/per', 'whole demand')],
    ['another form of costs', edited('matrix', 'grid'), fault(422, '/instance/costs/type', '"lanes"')],
    ['a negative cost', edited('[3,2]', '[3,-2]'), fault(422, '/instance/costs/values/1/1', 'at least 0')],
    ['a short row', edited('[3,2]', '[3]'), fault(422, '/instance/costs/values/1', '"south"')],
    ['an infinite number', edited(':30', ':1e999'), fault(422, '/instance/customers/0/demand', 'too large')],
    [
      'a sum that would overflow',
      edited(':100', ':1e308'),
      fault(422, '/instance/facilities/0/fixedCost', 'too large'),
    ],
    ['a product that overflows', edited('[3,2]', '[3,1e308]'), fault(422, '/instance/costs', '"south" to "b"')],
    [
      'an id that a double cannot hold',
      edited('"a"', '12345678901234567891'),
      fault(422, '/instance/customers/0/id', 'as text'),
    ],
    ['an empty id', edited('"a"', '""'), fault(422, '/instance/customers/0/id', 'empty')],
    ['half a position', edited(':30', ':30,"lat":3'), fault(422, '/instance/customers/0/lon', '"lat"')],
    ['crossed bounds', raw(twoByTwo({ minOpen: 2, maxOpen: 1 })), fault(422, '/minOpen', 'maxOpen')],
    [
      'a bad entry in a solution',
      raw({ instance, initialSolution: { facilities: [{ id: 'north', lod: 1 }] } }),
      { ...fault(422, '/initialSolution/facilities/0/lod', '"load"'), errors: [expect.anything()] },
    ],
  ])('%s', async (_, request, expected) => {
    expect(await refused(convert(request))).toMatchObject(expected);
  });

  it('lists the first 20', async () => {
    const costs = { type: 'matrix', per: 'unit', values: [Array(50_000).fill('x')] };
    const { errors } = await refused(convert(raw(twoByTwo({ costs }))));
    expect(errors.map(({ pointer }) => pointer)).toEqual([...Array(20).keys()].map((j) => `/costs/values/0/${j}`));
  });
});

describe('the query string', () => {
  it('overrides the body', async () => {
    const body = { instance: twoByTwo({ maxOpen: 2 }), settings: { seed: 4, alpha: 0.5 } };
    expect(await convert(raw(body, '?seed=9&streamPlans=true&maxOpen=1&sourcing=multi&per=customer'))).toMatchObject({
      instance: { maxOpen: 1, sourcing: 'multi', costs: { per: 'customer' } },
      settings: { seed: 9, alpha: 0.5, streamPlans: true },
    });
  });

  it.each([
    ['timeLimit=3', '?timeLimit', '"timeLimitSeconds"'],
    ['__proto__=3', '?__proto__', 'Unknown'],
    ['alpha=70', '?alpha', 'below 1'],
    ['seed=', '?seed', 'whole number'],
    ['seed=0x10', '?seed', 'whole number'],
    ['seed=1&seed=2', '?seed', 'twice'],
    ['algorithm=tabu', '?algorithm', '"tabu-search"'],
    ['rate=1', '?rate', '"matrix"'],
    ['capacity=1', '?capacity', 'format'],
    ['minOpen=2&maxOpen=1', '?minOpen', 'maxOpen'],
  ])('refuses %s', async (query, pointer, detail) => {
    expect(await refused(convert(raw(text, query)))).toMatchObject(fault(422, pointer, detail));
  });
});
