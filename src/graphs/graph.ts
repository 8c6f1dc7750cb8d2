// None of these recurses, as a routine may have many thousands of blocks in a row.

export type Successors<Node> = (node: Node) => readonly Node[];

/** The nodes that can be reached, each before its successors but for the edges that close a cycle. */
export function reversePostorder<Node>(start: Node, successors: Successors<Node>, seen = new Set<Node>()): Node[] {
  const finished: Node[] = [];
  const path = [{ node: start, waiting: [...successors(start)] }];
  seen.add(start);
  while (path.length > 0) {
    const next = path.at(-1)!.waiting.pop();
    if (next === undefined) finished.push(path.pop()!.node);
    else if (!seen.has(next)) {
      seen.add(next);
      path.push({ node: next, waiting: [...successors(next)] });
    }
  }
  return finished.reverse();
}

export function predecessorsOf<Node>(nodes: Node[], successors: Successors<Node>): Map<Node, Node[]> {
  const predecessors = new Map<Node, Node[]>(nodes.map((node) => [node, []]));
  for (const node of nodes) for (const next of successors(node)) append(predecessors, next, node);
  return predecessors;
}

/** The immediate dominator of each node but the first, by the method of Cooper, Harvey and Kennedy. */
export function dominators<Node>(order: Node[], successors: Successors<Node>): Map<Node, Node> {
  const rank = new Map(order.map((node, index) => [node, index]));
  const predecessors = predecessorsOf(order, successors);
  const sources = order.map((node) =>
    predecessors
      .get(node)!
      .map((source) => rank.get(source)!)
      .reverse(),
  );
  const parent = new Int32Array(order.length).fill(-1, 1);
  const meet = (left: number, right: number): number => {
    while (left !== right) {
      if (left > right) left = parent[left];
      else right = parent[right];
    }
    return left;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (let index = 1; index < order.length; index++) {
      const found = sources[index].filter((source) => parent[source] >= 0).reduce(meet);
      changed ||= found !== parent[index];
      parent[index] = found;
    }
  }
  return new Map(order.slice(1).map((node, index) => [node, order[parent[index + 1]]]));
}

/** The groups of nodes that lie on a common cycle, among the given nodes alone. */
export function cyclesAmong<Node>(nodes: Node[], successors: Successors<Node>): Node[][] {
  const inside = new Set(nodes);
  const forward: Successors<Node> = (node) => successors(node).filter((next) => inside.has(next));
  const predecessors = predecessorsOf(nodes, forward);
  const [visited, assigned] = [new Set<Node>(), new Set<Node>()];
  const order = nodes
    .map((node) => (visited.has(node) ? [] : reversePostorder(node, forward, visited)))
    .reverse()
    .flat();
  return order
    .map((node) => (assigned.has(node) ? [] : reversePostorder(node, (next) => predecessors.get(next)!, assigned)))
    .filter((group) => group.length > 1 || (group.length === 1 && forward(group[0]).includes(group[0])));
}

/** Appends to the list that a map holds for a key. */
export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}
