export const FORMATS = ['acme', 'adml', 'xadl', 'wright', 'facts', 'svg'] as const;
export type Format = (typeof FORMATS)[number];
