import { builtins } from '../../engines/builtins/index.js';
import { forEachCall, type Predicate, type Program } from '../../horn/clause.js';
import { reachable } from '../../horn/reachable.js';
import { identical } from '../../terms/compare.js';
import { argsOf, type Callable, deref, indicatorOf, nameOf, struct, type Term, Var } from '../../terms/term.js';
import { HOLE, knownShape } from '../binding-types.js';
import { ClauseIndex } from '../clause-index.js';
import { isDynamic } from '../dynamic.js';
import type { Task } from '../memo-table.js';
import { type Decision, type Policy, UNFOLD } from '../policy.js';
import type { Ancestor } from '../steps.js';
import { commonShape, isEmbedded, sizeOf } from './generalisation.js';

// Embedding alone makes specialisation end, but not always soon. These keep it quick, and the residual code small.
const DEEPEST_UNFOLDING = 120;
const UNFOLDINGS_PER_PREDICATE = 1500;
const FORKS_PER_PREDICATE = 250;
const MOST_VERSIONS = 150;
const LARGEST_SHAPE = 1500;
/** A call that more clauses match reads a table, which Prolog indexes well as it is. */
const MOST_CLAUSES = 250;

/**
 * Control for ordinary programs, which have no program tree to tell static from dynamic: a call is unfolded until an
 * earlier one is embedded in it, and is then memoised, generalised against the memoised calls that led to it.
 */
export class OnlinePolicy implements Policy {
  readonly isOnline = true;
  private readonly unfoldings = new Map<Task | undefined, number>();
  private readonly forks = new Map<Task | undefined, number>();
  private readonly versions = new Map<Predicate, Term[][]>();
  private readonly indices = new Map<Predicate, ClauseIndex>();
  private readonly purity = new Map<Predicate, boolean>();
  private readonly recursion = new Map<Predicate, boolean>();

  constructor(
    private readonly program: Program,
    /** The predicates whose clauses may change or be inspected at run time. */
    private readonly opaque: ReadonlySet<string>,
    /** The native engine would take a string for a structure. */
    private readonly hasStrings: boolean,
  ) {}

  decide(
    predicate: Predicate,
    goal: Callable,
    ancestor: Ancestor | undefined,
    task: Task | undefined,
    mayRun: boolean,
  ): Decision {
    if (this.opaque.has(indicatorOf(goal))) return { kind: 'residual' };
    if (mayRun && !this.hasStrings && this.isPure(predicate)) return { kind: 'call' };
    const heads = this.headsFor(predicate, goal);
    if (heads.length > MOST_CLAUSES) return { kind: 'residual' };
    const shapes = argsOf(goal).map((arg) => knownShape(arg, []));
    const count = (this.unfoldings.get(task) ?? 0) + 1;
    this.unfoldings.set(task, count);
    const isSpent = count > UNFOLDINGS_PER_PREDICATE || shapes.some((shape) => sizeOf(shape) > LARGEST_SHAPE);
    if (!isSpent && !this.forksAtRunTime(predicate, goal, heads) && !recurs(goal, shapes, ancestor)) return UNFOLD;
    return { kind: 'memo', filter: this.generalised(predicate, shapes, task).map((shape) => struct('shape', shape)) };
  }

  mayDuplicate(task: Task | undefined): boolean {
    this.forks.set(task, (this.forks.get(task) ?? 0) + 1);
    return this.forks.get(task)! <= FORKS_PER_PREDICATE;
  }

  generalise(): boolean {
    return false;
  }

  private headsFor(predicate: Predicate, goal: Callable): Term[][] {
    if (!this.indices.has(predicate)) this.indices.set(predicate, new ClauseIndex(predicate));
    const found = this.indices.get(predicate)!.matching(argsOf(goal));
    return found.map((at) => argsOf(predicate.clauses[at].head));
  }

  /** Such a call is best left a predicate, whose clauses Prolog can index. */
  private forksAtRunTime(predicate: Predicate, goal: Callable, heads: Term[][]): boolean {
    const args = argsOf(goal);
    const isSwitch = (index: number): boolean =>
      deref(args[index]) instanceof Var && heads.every((head) => !(head[index] instanceof Var));
    return (
      heads.length > 1 && args.some((arg, index) => isDynamic(arg) && isSwitch(index)) && this.isRecursive(predicate)
    );
  }

  private generalised(predicate: Predicate, original: Term[], task: Task | undefined): Term[] {
    const known = this.versions.get(predicate) ?? [];
    const isKnown = (shapes: Term[]): boolean =>
      known.some((other) => other.every((shape, index) => identical(shape, shapes[index])));
    let shapes = original.map((shape) => (sizeOf(shape) > LARGEST_SHAPE ? HOLE : shape));
    for (let earlier = task; earlier && !isKnown(shapes); earlier = earlier.parent) {
      const theirs = earlier.shapes;
      if (earlier.predicate !== predicate || !theirs.every((shape, index) => isEmbedded(shape, shapes[index])))
        continue;
      shapes = shapes.map((shape, index) => commonShape(shape, theirs[index]));
    }
    if (!isKnown(shapes) && known.length >= MOST_VERSIONS) shapes = shapes.map(() => HOLE);
    if (!isKnown(shapes)) this.versions.set(predicate, [...known, shapes]);
    return shapes;
  }

  private callees(predicate: Predicate): Set<string> {
    const called = new Set<string>();
    for (const { clauses } of reachable(this.program, [`${predicate.name}/${predicate.arity}`]).values()) {
      for (const { body } of clauses) forEachCall(body, ({ goal }) => called.add(indicatorOf(goal)));
    }
    return called;
  }

  private isRecursive(predicate: Predicate): boolean {
    if (!this.recursion.has(predicate))
      this.recursion.set(predicate, this.callees(predicate).has(`${predicate.name}/${predicate.arity}`));
    return this.recursion.get(predicate)!;
  }

  private isPure(predicate: Predicate): boolean {
    const isHarmless = (name: string): boolean =>
      this.program.has(name) ? !this.opaque.has(name) : builtins.has(name);
    if (!this.purity.has(predicate)) this.purity.set(predicate, [...this.callees(predicate)].every(isHarmless));
    return this.purity.get(predicate)!;
  }
}

function recurs(goal: Callable, shapes: Term[], innermost: Ancestor | undefined): boolean {
  let depth = 0;
  for (let ancestor = innermost; ancestor; ancestor = ancestor.parent) {
    const earlier = ancestor.shapes!;
    if (++depth > DEEPEST_UNFOLDING) return true;
    if (nameOf(ancestor.goal) !== nameOf(goal) || earlier.length !== shapes.length) continue;
    if (earlier.every((shape, index) => isEmbedded(shape, shapes[index]))) return true;
  }
  return false;
}
