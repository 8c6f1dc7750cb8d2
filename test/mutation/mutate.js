// Mutations that know no language. A text here has one character for each byte.

const TOKEN = /(?<word>[A-Za-z_]\w*)|(?<number>\d+(?:\.\d+)?)|(?<operator>[-+*/<>=!&|:\\^]+)|(?<mark>\S)/g;
const COMMENT_LINE = /^[ \t]*(%|\/\/).*/gm;
const CLOSERS = { '(': ')', '[': ']', '{': '}', begin: 'end' };
const BYTES = [...'\0\x01\t\n\r\x1a\x7f\x80\xc3\xff "\'`\\%#$&@^_.,;:?()[]{}<>0e', '\xc3\xa9', '\xf0\x9f\x99\x82'];
const NUMBERS = `0 1 2 -1 -2 7 31 32 63 64 255 256 32768 65536 1000000 2147483647 2147483648 -2147483648 4294967296
  9007199254740991 9007199254740993 9223372036854775807 18446744073709551616 ${'9'.repeat(400)}
  0.0 -0.0 0.5 007 1.0e308 1.0e999 1.0e-320`.split(/\s+/);
const NAMES = '__proto__ constructor toString length main int class true nil _ X x'.split(' ');

function tokensOf(text) {
  const code = text.replace(COMMENT_LINE, (line) => ' '.repeat(line.length));
  return [...code.matchAll(TOKEN)].map(({ 0: spelling, index, groups }) => ({
    spelling,
    start: index,
    end: index + spelling.length,
    kind: Object.keys(groups).find((kind) => groups[kind] !== undefined),
  }));
}

const spansOf = (pattern) => (text) =>
  [...text.matchAll(pattern)].map(({ 0: found, index }) => ({ start: index, end: index + found.length }));
const bytesOf = spansOf(/[^]/g);
const linesOf = spansOf(/^.*\S.*\n?/gm);
const stringsOf = spansOf(/(?<=(["']))[^"'\n]*(?=\1)/g);
const tokensOfKind = (wanted) => (text) => tokensOf(text).filter(({ kind }) => kind === wanted);

/** Words beside a bracket, a comma or an operator, which are more often names than keywords. */
const operandsOf = (text) =>
  tokensOf(text).filter(
    ({ kind }, index, tokens) =>
      kind === 'word' && /^[-+*=([,.:|"]/.test(tokens[index - 1]?.spelling) && tokens[index + 1]?.kind !== 'word',
  );

function groupsOf(text) {
  const [open, groups] = [[], []];
  for (const token of tokensOf(text)) {
    if (Object.hasOwn(CLOSERS, token.spelling)) open.push(token);
    else if (token.spelling === CLOSERS[open.at(-1)?.spelling]) groups.push({ ...open.pop(), end: token.end });
  }
  return groups;
}

/** What stands between two commas, semicolons or brackets of one depth: an argument, a goal, a statement. */
function itemsOf(text) {
  const [starts, items] = [[0], []];
  for (const { spelling, start, end } of tokensOf(text)) {
    if (/^[([{]$/.test(spelling)) starts.push(end);
    else if (/^[)\]},;]$/.test(spelling) && starts.length > 0) {
      items.push({ start: starts.pop(), end: start, spelling });
      if (/[,;]/.test(spelling)) starts.push(end);
    }
  }
  return items;
}

const slice = (text, { start, end }) => text.slice(start, end);
const replaced = (text, { start, end }, by) => text.slice(0, start) + by + text.slice(end);

/** Replaces one span by what `change` makes of it. */
const edit = (spans, change) => (text, random, relative) => {
  const span = random.pick(spans(text));
  const by = span && change({ old: slice(text, span), span, text, random, relative });
  return by === undefined ? text : replaced(text, span, by);
};

const dropped = () => '';
const doubled = ({ old }) => old + old;
const oneOf =
  (texts) =>
  ({ random }) =>
    random.pick(texts);

/** Another span with the same bracket or separator, from this text or from its relative. */
const another =
  (spans) =>
  ({ span, text, random, relative }) => {
    const donor = random.pick([text, text, relative]);
    const other = random.pick(spans(donor).filter(({ spelling }) => spelling === span.spelling));
    return other && slice(donor, other);
  };

/** A token that has stood beside the same neighbours elsewhere, and so is likely to parse here. */
function lookalike({ old, span, text, random, relative }) {
  const own = tokensOf(text);
  const place = own.findIndex(({ start }) => start === span.start);
  const tokens = [...own, ...(random.below(3) === 0 ? tokensOf(relative) : [])];
  const likeness = (index) =>
    [-1, 1].reduce((sum, side) => {
      const [here, there] = [tokens[place + side], tokens[index + side]];
      return sum + Number(here?.spelling === there?.spelling) + Number(here?.kind === there?.kind);
    }, 0);
  const scored = tokens.flatMap(({ spelling, kind }, index) =>
    kind === span.kind && spelling !== old ? [{ spelling, score: likeness(index) }] : [],
  );
  const best = scored.reduce((most, { score }) => Math.max(most, score), 0) - Number(random.below(4) === 0);
  return random.pick(scored.filter(({ score }) => score >= best))?.spelling;
}

const swap = (spans) => (text, random) => {
  const [first, second] = [random.pick(spans(text)), random.pick(spans(text))].sort((a, b) => a?.start - b?.start);
  if (!first || first.end > second.start) return text;
  return replaced(replaced(text, second, slice(text, first)), first, slice(text, second));
};

function renameEverywhere(text, random) {
  const words = tokensOfKind('word')(text).map(({ spelling }) => spelling);
  if (words.length === 0) return text;
  return text.replace(new RegExp(`\\b${random.pick(words)}\\b`, 'g'), random.pick(random.pick([NAMES, words])));
}

/** Each with its weight. Most keep the syntax, so that the later stages are reached. */
const MUTATIONS = [
  [1, edit(bytesOf, oneOf(BYTES))],
  [1, edit(bytesOf, ({ old, random }) => random.pick(BYTES) + old)],
  [1, edit(bytesOf, dropped)],
  [1, (text, random) => text.slice(0, random.below(text.length + 1))],
  [1, edit(tokensOf, dropped)],
  [1, edit(tokensOf, doubled)],
  [1, swap(tokensOf)],
  [5, edit(tokensOfKind('word'), lookalike)],
  [14, edit(operandsOf, lookalike)],
  [4, edit(tokensOfKind('operator'), lookalike)],
  [8, edit(tokensOfKind('number'), oneOf(NUMBERS))],
  [2, edit(operandsOf, oneOf([...NAMES, ...NUMBERS]))],
  [2, renameEverywhere],
  [1, edit(stringsOf, oneOf(['', ...NAMES, ...BYTES]))],
  [4, edit(linesOf, dropped)],
  [3, edit(linesOf, doubled)],
  [2, edit(linesOf, another(linesOf))],
  [2, swap(linesOf)],
  [1, edit(groupsOf, dropped)],
  [1, edit(groupsOf, doubled)],
  [1, edit(groupsOf, ({ span }) => `${span.spelling} ${CLOSERS[span.spelling]}`)],
  [4, edit(groupsOf, another(groupsOf))],
  [4, edit(itemsOf, another(itemsOf))],
].flatMap(([weight, mutation]) => Array(weight).fill(mutation));

/** Makes one to three changes to a file's bytes. Some take material from `relative`, a file in the same language. */
export function mutate(bytes, relative, random) {
  const [original, donor] = [bytes, relative].map((buffer) => buffer.toString('latin1'));
  let text = original;
  for (let left = random.pick([1, 1, 1, 1, 1, 1, 2, 3]); left > 0 || text === original;) {
    const changed = random.pick(MUTATIONS)(text, random, donor);
    if (text === '') break;
    if (changed !== text) left--;
    text = changed;
  }
  return Buffer.from(text, 'latin1');
}
