import { diagnose, messages } from './support.js';

const design = (rules) => `Family F = {
  Property Type Mode = Enum {fast, safe};
  Component Type T = { Port i; Port o; Property load : int; Property spare : int; invariant load > 0; }
  Component Type U extends T with { Property mode : Mode = fast; }
  Component Type Sink = { Port i; }
  Connector Type K = { Role from; Role to; }
  analysis even(n : int) : boolean = n == 0 or !even(n - 1);
  analysis endless(n : int) : boolean = endless(n) or endless(n);
  external analysis outside(c : Component) : boolean = org.example.Outside;
}
System s : F = {
  Component a : T = { Property load = 2; Property tags = {"x", "y"}; Property at = [x = 1; y = 2]; }
  Component b : T = { Property load = 2;
    Representation r = { System t = { Component inner = { Port p } } Bindings { inner.p to b.i } } }
  Component c : U = { Property load = 5; }
  Component alone;
  Connector ab : K; Connector bc : K;
  Attachment a.o to ab.from; Attachment b.i to ab.to; Attachment b.o to bc.from; Attachment c.i to bc.to;
  Group g = { Members {a, b} }
  ${rules}
}`;

const TRUTHS = [
  'true or true -> false',
  '!(false -> false <-> false) == false and !false == true',
  '1 + 2 * 3 == 7 and 7 / 2 == 3.5 and 6 / 2 == 3.0 and 7 % 4 == 3 and -a.load < 0 and "a" < "b"',
  'connected(b, a) and !connected(a, c) and !connected(a, a) and connected(a.o, b.i) and !connected(a.o, c.i)',
  'reachable(c, a) and !reachable(a, alone)',
  'attached(a.o, ab.from) and attached(ab, a) and !attached(a, bc)',
  'attachedOrBound(b.r.t.inner.p, ab.to) and !attached(b.r.t.inner.p, ab.to)',
  'declaresType(c, T) and declaresType(c, F.U) and !declaresType(a, U) and !declaresType(a, Sink)',
  'satisfiesType(a, Sink) and !satisfiesType(alone, Sink)',
  'exists t in {U, K} | declaresType(ab, t)',
  'exists unique x in self.COMPONENTS | size(x.ports) == 0',
  '!exists unique x :! T in self.components | x.load == 2',
  'forall distinct x, y in self.components | x != y',
  'forall x in {} | false',
  'exists k in self.connectors, r in k.roles | contains(c.i, r.attachedPorts)',
  'sum(/self/components:!T/...load) == 9 and sum(/self/components:!T/load) == 7',
  'size(/self/components:!T[load > 2]/ports) == 2',
  '{collect x.load : int in {a, b, c} | true} == {5, 2}',
  'isSubset(g.members, self.components) and size(union(g.members, {c, a})) == 3',
  'intersection(a.tags, {"y", "z"}) == {"y"} and a.at.y == 2 and <1, 2> != <2, 1>',
  'c.mode == fast and c.mode != safe',
  'hasValue(a.load) and !hasValue(a.spare) and name(a) == "a" and a.name == "a"',
  'even(10) and !even(7)',
  'outside(a) or true',
];

describe.each(['native', 'tau'])('On the engine %s', (engine) => {
  test('each true rule passes, and its negation is reported', async () => {
    const rules = TRUTHS.map((rule, n) => `rule yes${n} = invariant ${rule};\nrule no${n} = invariant !(${rule});`);
    const found = await diagnose(design(rules.join('\n')), engine);
    expect(found.map(({ code, subject }) => `${code} ${subject}`)).toEqual(TRUTHS.map((_, n) => `rule s.no${n}`));
  });
});

test.each([
  [
    'invariant forall x :! T in self.components | x.load < 3 << errMsg = "too busy"; >>',
    'error: the invariant s.r is false: too busy (broken by s.c)',
  ],
  [
    'heuristic !exists distinct x, y :! T in {a, b} | x.load == y.load',
    'warning: the heuristic s.r is false (broken by s.a with s.b, s.b with s.a)',
  ],
  ['invariant a.spare > 0', 'warning: the invariant s.r was not evaluated: s.a.spare has no value'],
  [
    'invariant forall x in self.components | x.load > 0',
    "warning: the invariant s.r was not evaluated: s.alone has no 'load'",
  ],
  ['invariant !outside(a)', "warning: the invariant s.r was not evaluated: it needs the external analysis 'outside'"],
  ['invariant nobody == a', "error: the invariant s.r cannot be evaluated: unknown name 'nobody'"],
  ['invariant size(self.nobody) == 0', "error: the invariant s.r cannot be evaluated: s has no 'nobody'"],
  ['invariant a.load', 'error: the invariant s.r cannot be evaluated: expected true or false, found 2'],
  ['invariant 1 / 0 == 1', 'error: the invariant s.r cannot be evaluated: division by zero'],
  [
    'invariant endless(1)',
    "error: the invariant s.r cannot be evaluated: 'endless' is evaluated more than 10000 calls deep",
  ],
])('The rule %s is reported', async (rule, message) => {
  expect(await messages(design(`rule r = ${rule};`))).toEqual([`a.acme:20:3: ${message}`]);
});

test('An inherited rule is checked for each instance that does not ignore it', async () => {
  const found = await diagnose(`Family F = { Component Type T = { rule never = invariant false; } }
    System s : F = { Component a : T; Component b : T = { rule never << ignore = true; >>; } Component c : T; }`);
  expect(found.map(({ subject }) => subject)).toEqual(['s.a.never', 's.c.never']);
});
