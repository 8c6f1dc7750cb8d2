import { lines } from './lines.js';

export const editorScript = (count) => `edit notes\n${lines(count, (n) => `insert ${n}\nmoveback\nforward`)}\nquit\n`;

export const impProgram = (count) =>
  `read a;\n${lines(count, (n) => `if a > ${n} { a = a - 1; } else { b = b + 1; }`)}\nprint b;\n`;

export const gcdProgram = (count) => `a := 1;\n${lines(count, (n) => `a := a - ${n};`)}\n`;

/** ART rules that lead from the first term, one by one, to the end. */
export const artRules = (count) => `${lines(count, (n) => `-rule${n} --- step${n}(_X) -> step${n + 1}(_X)`)}
-last --- step${count}(_X) -> __done
!try step0(1)
`;

export const passage = (count) => `attribute VAL;
interpreter level0 = { !"word0" where out.VAL = 0 };
${lines(count, (n) => `interpreter level${n + 1} = { !"word${n + 1}" where out.VAL = ${n} } | { !"less", rest: level${n} where out.VAL = rest.VAL };`)}
try level${count} on words("less word${count - 1}");
`;
