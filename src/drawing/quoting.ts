/** What XML 1.0 cannot hold, not even as a character reference. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Text for an XML element or attribute, or for one of Graphviz's HTML labels. */
export function escapeXml(text: string): string {
  return text
    .replace(NOT_XML, '\ufffd')
    .replace(/[&<>"'\t\n\r]/g, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
}

/** A DOT string, with its quotes, that a label shows as it is. Graphviz would expand `\N` and `&lt;` there. */
export function quoteDot(text: string): string {
  const escaped = text.replace(NOT_XML, '\ufffd').replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;');
  return `"${escaped.replace(/\r\n?|\n/g, '\\n')}"`;
}
