import pl from 'tau-prolog';

const { Num, Substitution, Term, Var } = pl.type;

/**
 * Stands in for Tau's unifier, which follows a chain of bindings only one step: there `f(X, X, X) = f(Y, a, b)`
 * can succeed.
 */
export function unifySoundly(first: pl.Value, second: pl.Value): pl.type.Substitution | null {
  const links: Record<string, pl.Value> = Object.create(null);
  const follow = (value: pl.Value): pl.Value => {
    while (value instanceof Var && value.id in links) value = links[value.id];
    return value;
  };
  const pending = [first, second];
  while (pending.length > 0) {
    const right = follow(pending.pop()!);
    const left = follow(pending.pop()!);
    if (left === right) continue;
    if (right instanceof Var) {
      if (!(left instanceof Var && left.id === right.id)) links[right.id] = left;
    } else if (left instanceof Var) links[left.id] = right;
    else if (left instanceof Num || right instanceof Num) {
      const same = left instanceof Num && right instanceof Num && left.is_float === right.is_float;
      if (!same || !Object.is(left.value, right.value)) return null;
    } else if (left.indicator !== right.indicator) return null;
    else for (let index = left.args.length - 1; index >= 0; index--) pending.push(left.args[index], right.args[index]);
  }

  const complete = (value: pl.Value): pl.Value => {
    const spine: pl.type.Term[] = [];
    let end = follow(value);
    for (; end instanceof Term && !end.ground; end = follow(end.args.at(-1)!)) spine.push(end);
    return spine.reduceRight<pl.Value>(
      (last, { id, args }) => new Term(id, [...args.slice(0, -1).map(complete), last]),
      end,
    );
  };
  const solved: Record<string, pl.Value> = {};
  for (const id in links) solved[id] = complete(links[id]);
  return new Substitution(solved);
}
