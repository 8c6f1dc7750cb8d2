import type { Position } from '../../source/diagnostic.js';

/** How a real stands for a value: as itself, as 0 or 1, or as the number of a string, array, table or other thing. */
export type Kind = 'number' | 'whole' | 'boolean' | 'thing';

export interface Variable {
  name: string;
  type: string;
  kind: Kind;
}

/** A leaf, an alias of parts, or an object with a field for each part. */
export type Tree<Leaf> = Leaf | { fields?: string[]; parts: Tree<Leaf>[] };

export function isBranch<Leaf>(tree: Tree<Leaf>): tree is Exclude<Tree<Leaf>, Leaf> {
  return typeof tree === 'object' && tree !== null && 'parts' in tree;
}

export function leavesOf<Leaf>(trees: Tree<Leaf>[]): Leaf[] {
  return trees.flatMap((tree): Leaf[] => (isBranch(tree) ? leavesOf<Leaf>(tree.parts) : [tree as Leaf]));
}

export interface Interface<Leaf> {
  inputs: Tree<Leaf>[];
  outputs: Tree<Leaf>[];
}

/** One use of an implementation from `--impl`. */
export interface ForeignCall extends Interface<Variable> {
  name: string;
  position: Position;
  /** Each entry takes `captured` of the values that the call brings along, and then the subtask's inputs. */
  subtasks: (Interface<Variable> & { entry: string; captured: number })[];
}

export interface FlatSignature {
  inputs: Variable[];
  outputs: Variable[];
  /** The strings and arrays of the specification, which are the things from 1 on. */
  literals: unknown[];
  /** The columns of each kind of table. */
  layouts: Variable[][];
  calls: ForeignCall[];
  /** Not in JSON: a generated program gets them through its options. */
  implementations?: () => Record<string, unknown>;
}

export const MAIN = 'main';
export const PEEK = 'read_table';
