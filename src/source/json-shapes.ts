/** Whether a piece of JSON has the form that is expected of it. */
export type Shape = (value: unknown) => boolean;

export const TEXT: Shape = (value) => typeof value === 'string';
export const FLAG: Shape = (value) => typeof value === 'boolean';
export const WHOLE: Shape = Number.isInteger;

export function among(...values: string[]): Shape {
  return (value) => values.includes(value as string);
}

export function either(...shapes: Shape[]): Shape {
  return (value) => shapes.some((shape) => shape(value));
}

export function listOf(item: Shape): Shape {
  return (value) => Array.isArray(value) && value.every((each) => item(each));
}

/** It may have further fields. */
export function record(fields: Record<string, Shape>): Shape {
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, shape]) => shape((value as Record<string, unknown>)[name]));
}
