import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { design } from './generate.js';
import { asker, diagnose, factsOf, messages, translate } from './support.js';

const pathOf = (fact) => /\[(.*?)\]/.exec(fact)[1].replaceAll("'", '').split(', ').join('.');
const untyped = (fact) => fact.replace(/, \[[^\]]*\]\)\.$/, '');
const isElement = (fact) => /^(system|component|connector|port|role|group|representation)\(/.test(fact);

/** The facts that are left once all that the warnings list is taken away. */
function remainder(facts, warnings) {
  const items = warnings.flatMap(({ notes }) => notes.map((note) => note.trim()));
  const named = (pattern) => items.map((item) => pattern.exec(item)?.[1]).filter(Boolean);
  const gone = named(/^(?:property|rule|group|representation|family) (\S+)$/);
  const typesGone = named(/^types of (\S+)/);
  const isGone = (path) => gone.some((name) => path === name || path.startsWith(`${name}.`));
  let left = facts
    .filter((fact) => !isGone(pathOf(fact)))
    .map((fact) => (isElement(fact) && typesGone.includes(pathOf(fact)) ? `${untyped(fact)}, []).` : fact));
  for (const path of named(/^name of the representation (\S+)$/)) {
    left = left.map((fact) => (`${pathOf(fact)}.`.startsWith(`${path}.`) ? fact.replace(', other', ', inner') : fact));
  }
  return left.sort();
}

/** Wright's types come back as a family of each configuration, which its warning says. */
function withoutConfigurationTypes(facts, warnings) {
  if (!warnings.some(({ message }) => message.startsWith('types are written'))) return facts;
  const own = facts.filter((fact) => !/^\w+\(\['?\w+_types\d*\b/.test(fact));
  return own.map((fact) => (fact.startsWith('system(') ? fact.replace(/\[\w+_types\d*\]\)\.$/, '[]).') : fact));
}

describe.each(['acme', 'adml', 'xadl', 'wright'])('From Acme through %s and back', (format) => {
  test('the facts are the same, but for what the warnings list', async () => {
    const property = fc.asyncProperty(design, async (text) => {
      const there = await translate(text, format);
      const back = await translate({ [`a.${format}`]: there.text }, 'acme');
      const facts = withoutConfigurationTypes(await factsOf(back.text), there.warnings);
      const losses = there.warnings.filter(({ message }) => message.includes('left out'));
      if (['acme', 'adml'].includes(format)) expect(losses).toEqual([]);
      expect(facts.sort()).toEqual(remainder(await factsOf(text), losses));
    });
    await fc.assert(property, { seed: 6, numRuns: 25, endOnFailure: true });
  });

  test('Tau Prolog writes and reads the same', async () => {
    const [text] = fc.sample(design, { seed: 3, numRuns: 20 }).filter(({ length }) => length > 700 && length < 2500);
    const written = await translate(text, format);
    expect(await translate(text, format, 'tau')).toEqual(written);
    const files = { [`a.${format}`]: written.text };
    expect(await factsOf(files, 'tau')).toEqual(await factsOf(files));
  });
});

const xadl = (body) => ({ 'a.xadl': `<x:xADL xmlns:x="x" xmlns:s="s">\n${body}\n</x:xADL>` });
const component = (id, name, body = '') =>
  `<s:component s:id="${id}" s:name="${name}"><s:interface s:id="${id}i" s:name="${name}"/>${body}</s:component>`;
const link = (from, to) => `<s:link><s:point1>${from}</s:point1><s:point2> ${to} </s:point2></s:link>`;
const holding = (id) => `<s:subStructure><s:innerStructureLink>${id}</s:innerStructureLink></s:subStructure>`;

describe('Names that are not identifiers', () => {
  const AWKWARD = 'a.b, "c" %2E \\N </text> */ --> &';
  const escaped = AWKWARD.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
  const files = xadl(
    `<s:structure s:id="s">${component('c', escaped)}${component('d', 'end')}${link('ci', 'di')}</s:structure>`,
  );

  test.each(['adml', 'xadl'])('stay as they are in %s', async (format) => {
    const { text, warnings } = await translate(files, format);
    expect(warnings).toEqual([]);
    expect(await factsOf({ [`b.${format}`]: text })).toEqual(await factsOf(files));
  });

  test.each(['acme', 'wright'])('are changed for %s, with a warning, and stay connected', async (format) => {
    const { text, warnings } = await translate(files, format);
    expect(warnings[0].notes[0]).toContain(`'${AWKWARD}' to a_b___c___2E`);
    const ask = await asker({ [`b.${format}`]: text });
    expect(await ask('SELECT connected(?A, ?B)')).toHaveLength(2);
  });

  test('are text in a drawing, and in the comments of an answer', async () => {
    const shown = parseXml((await translate(files, 'svg')).text).root.text;
    expect(shown).toContain(AWKWARD);
    const answers = await (await asker(files))('SELECT connected(?A, ?B)', 'adml');
    expect(parseXml(answers).root.children.filter(({ type }) => type === 'element')).toHaveLength(4);
  });
});

describe('xADL', () => {
  test('numbers repeated names, and nests substructures as far as they do not hold themselves', async () => {
    const files = xadl(`<s:structure s:id="s">${component('c', 'n', holding('t'))}${component('d', 'n')}</s:structure>
      <s:structure s:id="t">${component('e', 'm', holding('s'))}</s:structure>`);
    expect((await factsOf(files)).filter((fact) => fact.startsWith('component'))).toEqual([
      'component([s, n], []).',
      'component([s, n, t, t, m], []).',
      "component([s, 'n 2'], []).",
    ]);
    expect((await diagnose(files)).map(({ severity, code }) => [severity, code])).toEqual([['warning', 'cycle']]);
  });

  test('reports a link to nothing', async () => {
    expect(await messages(xadl(`<s:structure>${component('c', 'n')}\n${link('ci', 'x')}</s:structure>`))).toEqual([
      "a.xadl:3:32: error: no interface of the structure has the id 'x'",
    ]);
  });
});

test.each([
  ['<AcmeDesign><AcmePort></AcmeDesign>', '1:23: error: not well-formed XML: missing end tag for element AcmePort'],
  ['<AcmeDesign>\n<AcmeThing/></AcmeDesign>', '2:1: error: ADML has no element <AcmeThing>'],
  ['<AcmeSystemDeclaration/>', "1:1: error: <AcmeSystemDeclaration> needs the attribute 'id'"],
  [
    '<AcmeSystemDeclaration id="s"><AcmeRule kind="invariant">\n 1 + ;</AcmeRule></AcmeSystemDeclaration>',
    "2:6: error: expected an expression, found ';'",
  ],
  [
    '<!DOCTYPE a [<!ENTITY e SYSTEM "other.adml">]>\n<AcmeDesign>&e;</AcmeDesign>',
    "2:13: error: not well-formed XML: named entity isn't defined: &e;",
  ],
])('The ADML %s is refused', async (text, message) => {
  expect(await messages({ 'a.adml': text, 'other.adml': '' })).toEqual([`a.adml:${message}`]);
});

describe('Wright', () => {
  test('takes types from a style, and keeps CSP, parameters and constraints as text', async () => {
    const facts = await factsOf({
      'a.wright': `Style S
          Connector K(n : 1..) Role r = a -> end -> r  // the only role
            Glue = r.a -> Glue
          Constraints forall c : Connectors @ Type(c) = K
        End Style
        Configuration C Style S Component T Port p [sends] Instances t : T; k : K(2) Attachments t.p as k.r End C.`,
    });
    expect(facts.filter((fact) => /^(property|connector)\(/.test(fact))).toEqual([
      "property(['C', constraints], 'Wright', 'forall c : Connectors @ Type(c) = K').",
      "property(['C', t, p, protocol], 'Wright', sends).",
      "connector(['C', k], ['K']).",
      "property(['C', k, parameters], 'Wright', 'n : 1..').",
      "property(['C', k, r, protocol], 'Wright', 'a -> end -> r').",
      "property(['C', k, glue], 'Wright', 'r.a -> Glue').",
      "property(['C', k, arguments], 'Wright', '2').",
    ]);
  });

  test('reports an instance of an unknown type', async () => {
    expect(
      await messages({ 'a.wright': 'Configuration C Component Server Instances s : Sever End Configuration' }),
    ).toEqual(["a.wright:1:48: error: unknown type 'Sever'; did you mean 'Server'?"]);
  });
});
