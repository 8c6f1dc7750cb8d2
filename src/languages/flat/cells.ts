import type { Attribute } from '../../planner/model.js';
import type { Term } from '../../terms/term.js';

/** Where the attributes of one body of a plan are held. A cell is named after its attribute, and is set once. */
export class Cells {
  private readonly own = new Map<Attribute, string>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly nameOf: (attribute: Attribute) => string,
    /** The cells of the whole procedure, each with its value if that is a constant. */
    readonly all = new Map<string, Term | undefined>(),
    private readonly outer?: Cells,
  ) {}

  readonly read = (attribute: Attribute): string => this.own.get(attribute) ?? this.outer!.read(attribute);

  /** A name that is in use gets a prime. */
  readonly write = (attribute: Attribute): string => {
    let cell = this.nameOf(attribute);
    while (this.isTaken(cell)) cell += "'";
    this.own.set(attribute, cell);
    this.taken.add(cell);
    this.all.set(cell, undefined);
    return cell;
  };

  /** Bound attributes share a cell, so a binding costs no code. */
  share(from: Attribute, to: Attribute): void {
    this.own.set(to, this.read(from));
  }

  inner(): Cells {
    return new Cells(this.nameOf, this.all, this);
  }

  private isTaken(cell: string): boolean {
    return this.taken.has(cell) || (this.outer?.isTaken(cell) ?? false);
  }
}
