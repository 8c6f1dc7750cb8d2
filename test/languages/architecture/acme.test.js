import { diagnose, factsOf, messages } from './support.js';

describe('The facts of a description', () => {
  test('are the same in both dialects', async () => {
    const old = `system s = { Components { a = { Ports { p, q } Properties { n : int = 1; t = 'x' } } }
      Connector k = { Roles { r } } Attachments { k.r to a.p } }`;
    const modern = `System s = { Component a = { Port p; Port q = { }; Property n : int = 1; Property t = "x"; };
      CONNECTOR k = { Role r; } Attachment a.p to k.r; };`;
    const facts = [
      'system([s], []).',
      'component([s, a], []).',
      'port([s, a, p], []).',
      'port([s, a, q], []).',
      'property([s, a, n], int, 1).',
      'property([s, a, t], string, x).',
      'connector([s, k], []).',
      'role([s, k, r], []).',
      'attachment([s], [a, p], [k, r]).',
    ];
    expect(await factsOf(old)).toEqual(facts);
    expect(await factsOf(modern)).toEqual(facts);
  });

  test('keep an override that is inherited beside the value it overrides', async () => {
    const facts = await factsOf(`Family F = {
        Component Type A = { Property x : int = 5; Property y : int << default = 1; >>; invariant true; }
        Component Type B extends A with { Property x = 7; Port p; }
        Component Type C extends A with { Port q; }
        Component Type D extends B, C;
      }
      System s : F = { Component d = new D; }`);
    expect(facts.slice(-6)).toEqual([
      "component([s, d], ['D']).",
      'property([s, d, x], int, 7).',
      'property([s, d, y], int, 1).',
      'rule([s, d, invariant], invariant, true).',
      'port([s, d, p], []).',
      'port([s, d, q], []).',
    ]);
  });

  test.each([
    [
      ': Sequence<Sequence<int>>=<<1, -2>, <>>',
      "'Sequence<Sequence<int>>', sequence([sequence([1, -2]), sequence([])])",
    ],
    [': Set{Enum {a, b}} = {a}', "'Set{Enum {a, b}}', set([enum(a)])"],
    ['= [n : int = 1; s = "true"]', 'any, record([n = 1, s = string(true)])'],
    [String.raw`= "a\"b\\n\q"`, String.raw`string, 'a"b\\n\\q'`],
    [': float', 'float, none'],
  ])('show the property p %s', async (rest, shown) => {
    expect((await factsOf(`System s = { Property p ${rest}; }`))[1]).toBe(`property([s, p], ${shown}).`);
  });

  test('include groups, representations and bindings, whichever way round these are written', async () => {
    const facts = await factsOf(`System s = { Group g = { Members {c} } Component c = { Port p;
      Representation r = { System t = { Component c = { Port q } } Bindings { p to c.q } } } }`);
    expect(facts).toEqual(expect.arrayContaining(['member([s, g], [s, c]).', 'binding([s, c, r], [c, q], [c, p]).']));
  });

  test('take types from imports, each read once', async () => {
    const facts = await factsOf({
      'a.acme': String.raw`import $AS_GLOBAL_PATH\families\F; import "G.acme"; System s : G = { Component c : T; }`,
      'families/F.acme': 'Family F = { Component Type T = { Port p } }',
      'G.acme': 'import families/F.acme; Style G extends F;',
    });
    expect(facts.at(-1)).toBe('port([s, c, p], []).');
  });

  test('can be had without a missing import', async () => {
    const text = 'import x; System s : X = { Component c : T; Connector k = { Role r } Attachment c.p to k.r; }';
    expect(await factsOf(text)).toContain('port([s, c, p], []).');
    expect(await messages(text)).toEqual(['a.acme:1:1: error: cannot find the import x; -I adds a folder to look in']);
  });
});

describe('hls check', () => {
  const inFamily = (types, body = '') => `Family F = { ${types} }\nSystem s : F = { ${body} }`;
  const pair = 'Component a = { Port out } Connector k = { Role r }';

  test.each([
    [
      inFamily('Component Type Filter;', 'Component c : Fliter;'),
      "2:32: error: unknown type 'Fliter'; did you mean 'Filter'?",
    ],
    [inFamily('Port Type P;', 'Component c : P;'), "2:32: error: 'P' is a port type, where a component type is needed"],
    [inFamily('Port Type P;', 'Property p : Size;'), "2:27: error: unknown type 'Size'"],
    [inFamily('Port Type A extends B; Port Type B extends A;'), "1:57: error: 'B' inherits from itself, through 'A'"],
    [inFamily('Property Type T = Set{T};'), "1:28: error: the property type 'T' is defined by itself"],
    [
      inFamily('Component Type T = { Representation { System r = { Component c : T } } }'),
      "1:29: error: 'T' holds an instance of itself",
    ],
    [
      inFamily('Port Type P = { Property n : int; }', 'Component c = { Port p : P = { Property n = 1.5 } }'),
      "2:58: error: the property 'n' has the type int and cannot be 1.5",
    ],
    [
      inFamily('Port Type P = { Property n : int; } Port Type Q extends P with { Property n : string; }'),
      "1:88: error: the property 'n' is inherited with the type int, not string",
    ],
    [
      inFamily('Property Type E = Enum {a};', 'Property e : E = b;'),
      "2:27: error: the property 'e' has the type E, Enum {a}, and cannot be b",
    ],
    [inFamily('Port Type P = { invariant sise(self) }'), "1:40: error: unknown function 'sise'; did you mean 'size'?"],
    [inFamily('', `${pair} Attachment a.ut to k.r`), "2:81: error: the component s.a has no port 'ut'"],
    [
      inFamily('', `${pair} Attachment a.out to a.out`),
      '2:81: error: an attachment joins a port and a role, but a.out is a port and a.out is a port',
    ],
    [inFamily('', 'Component a; Connector a;'), "2:41: error: 'a' is already declared, on line 2"],
    [inFamily('', 'Port p;'), '2:23: error: a port cannot be declared directly in a system'],
    [inFamily('', 'Group g = { Members {x} }'), "2:30: error: the system s has no component or connector 'x'"],
    [inFamily('', 'Componnt c;'), "2:18: error: expected a declaration, found 'Componnt'"],
    [inFamily('', 'Property p = ;'), "2:31: error: expected a value, found ';'"],
    ['System s = {', "1:13: error: expected '}', found the end of the file"],
  ])('reports %s', async (text, message) => {
    expect(await messages(text)).toEqual([`a.acme:${message}`]);
  });

  test('goes on after a syntax error', async () => {
    const found = await diagnose('System s = {\nComponent a b;\nComponent c = { Port 1; }\nComponent d; }');
    expect(found.map(({ code, line }) => [code, line])).toEqual([
      ['syntax', 2],
      ['syntax', 3],
    ]);
  });

  test('reports a cycle of imports where it closes', async () => {
    expect(await messages({ 'a.acme': 'import b;', 'b.acme': '\nimport a;' })).toEqual([
      'b.acme:2:1: error: the imports form a cycle: a.acme -> b.acme -> a.acme',
    ]);
  });

  test('imports nothing but architectures', async () => {
    const found = await diagnose({ 'a.acme': 'import notes.txt;', 'notes.txt': 'private' });
    expect(found.map(({ code }) => code)).toEqual(['import']);
  });
});
