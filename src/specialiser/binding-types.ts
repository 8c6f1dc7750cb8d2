import { hashOf, resolve, settled } from '../terms/copy.js';
import { CONS, deref, isStruct, listItems, NIL, Struct, type Term, Var } from '../terms/term.js';
import { writeTerm } from '../terms/write.js';

export type NamedTypes = ReadonlyMap<string, Term>;

const BASIC_TYPES = ['static', 'dynamic', 'nonvar', NIL];

/** The index of the argument that `like(N)` refers to. */
export function modelOf(type: Term): number | undefined {
  return isStruct(type, 'like', 1) ? Number(type.args[0]) - 1 : undefined;
}

/** What is wrong with a type, if anything. `filter` is given for the type of a whole argument. */
export function bindingTypeProblem(type: Term, types: NamedTypes, filter: Term[]): string | undefined {
  const model = modelOf(type);
  if (model !== undefined) {
    const isValid = model in filter && modelOf(filter[model]) === undefined;
    return isValid ? undefined : `${writeTerm(type)} must be a whole argument, and give the number of another`;
  }
  if (type instanceof Struct) return type.args.map((part) => bindingTypeProblem(part, types, [])).find(Boolean);
  const isKnown = typeof type === 'string' && (BASIC_TYPES.includes(type) || types.has(type));
  return isKnown ? undefined : `${writeTerm(type)} is not a binding type`;
}

/** Stands for each dynamic part in a shape. */
const HOLE = settled('$dynamic', [0]);

/**
 * The static part of a term, as a ground shape with holes; what fills the holes is added to `parts`.
 * Undefined if the term is not of the type.
 */
export function shapeOf(term: Term, type: Term, types: NamedTypes, parts: Term[]): Term | undefined {
  const value = deref(term);
  const before = parts.length;
  const all = (items: Term[], typeAt: (index: number) => Term): Term[] | undefined => {
    const shapes = items.map((item, index) => shapeOf(item, typeAt(index), types, parts));
    if (!shapes.includes(undefined)) return shapes as Term[];
    parts.length = before;
    return undefined;
  };
  if (type === 'dynamic') return parts.push(value) && HOLE;
  if (type === 'static') {
    const copy = resolve(value);
    return hashOf(copy) === 0 ? undefined : copy;
  }
  if (type === NIL) return value === NIL ? NIL : undefined;
  if (type === 'nonvar') {
    if (value instanceof Struct)
      return settled(
        value.name,
        all(value.args, () => 'dynamic')!,
      );
    return value instanceof Var ? undefined : value;
  }
  if (typeof type === 'string') return shapeOf(value, types.get(type)!, types, parts);
  const { name, args } = type as Struct;
  if (isStruct(type, ';', 2)) return shapeOf(value, args[0], types, parts) ?? shapeOf(value, args[1], types, parts);
  if (isStruct(type, 'list', 1)) {
    const items = listItems(value);
    return items && all(items, () => args[0])?.reduceRight((rest, item) => settled(CONS, [item, rest]), NIL);
  }
  const shapes = isStruct(value, name, args.length) ? all(value.args, (index) => args[index]) : undefined;
  return shapes && settled(name, shapes);
}

/** The term of a shape, with `part()` in each hole. Only the places that the type makes dynamic are looked at. */
export function fillShape(shape: Term, type: Term, types: NamedTypes, part: () => Term): Term {
  if (shape === HOLE) return part();
  if (type === 'static' || !(shape instanceof Struct)) return shape;
  if (typeof type === 'string' && types.has(type)) return fillShape(shape, types.get(type)!, types, part);
  const fill = (item: Term, itemType: Term): Term => fillShape(item, itemType, types, part);
  if (isStruct(type, 'list', 1)) {
    const items = listItems(shape)!.map((item) => fill(item, type.args[0]));
    return items.reduceRight((rest, item) => settled(CONS, [item, rest]), NIL);
  }
  const argTypes = type instanceof Struct && !isStruct(type, ';', 2) ? type.args : [];
  return settled(
    shape.name,
    shape.args.map((arg, index) => fill(arg, argTypes[index] ?? 'nonvar')),
  );
}
