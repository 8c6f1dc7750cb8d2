const NOTATION = /\.(acme|adml|xadl|wright)$/i;

const baseName = (path: string): string => path.split(/[/\\]/).at(-1)!;

export function stemOf(file: string): string {
  return baseName(file).replace(/(?<=.)\.[^.]*$/, '');
}

/**
 * The paths that an import may stand for, the likeliest first. Each is that of an architecture, so that a description
 * cannot have any other file read.
 */
export function importCandidates(
  name: string,
  importer: string,
  variable: (name: string) => string | undefined,
): string[] {
  const path = name.replace(/\\+/g, '/');
  const [, folder, rest] = /^(?:\$\{?|%)(\w+)[%}]?\/(.*)$/s.exec(path) ?? [path, undefined, path];
  const root = folder?.startsWith('AS_') ? variable(folder) : undefined;
  const paths = [...(root ? [`${root}/${rest}`] : []), rest, baseName(rest), `families/${baseName(rest)}`];
  // Acme under another extension, as in a test suite, imports its like.
  const own = /\.acme\w+$/i.exec(importer)?.[0];
  const named = paths.map((candidate) => (NOTATION.test(candidate) ? candidate : `${candidate}.acme`));
  return [
    ...new Set(named.flatMap((candidate) => (own ? [candidate, candidate.replace(/\.acme$/i, own)] : [candidate]))),
  ];
}
