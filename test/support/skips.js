const NAMES = { swipl: 'SWI-Prolog (swipl)', fpc: 'Free Pascal (fpc)', spin: 'Spin (spin)', cc: 'a C compiler (cc)' };

function summaryOf({ testResults }) {
  const counts = new Map();
  for (const { ancestorTitles } of testResults.flatMap((file) => file.testResults)) {
    for (const missing of new Set(ancestorTitles.flatMap((title) => /(?<= \[without ).*(?=\]$)/.exec(title) ?? [])))
      counts.set(missing, (counts.get(missing) ?? 0) + 1);
  }
  const lines = [...counts].map(([missing, count]) => `  ${NAMES[missing] ?? missing}: ${count} skipped\n`).sort();
  return lines.length > 0 ? `\nThese are missing, so the tests that use them were skipped:\n${lines.join('')}` : '';
}

/** Ends jest's report with what was skipped for want of what. Under HLS_NO_SKIPS, any skipped test fails the run. */
export default function reportSkips(results) {
  process.stderr.write(summaryOf(results));
  if (!process.env.HLS_NO_SKIPS || results.numPendingTests + results.numTodoTests === 0) return results;
  process.stderr.write('HLS_NO_SKIPS is set, and no test may be skipped.\n');
  return { ...results, success: false };
}
