// An example is a `js` or `ts` fence in Markdown or in a doc comment. A comment after an expression
// statement, on its line or the next, states the result:
//
//   sum([1, 2]); // => 3          deep equality; a regular expression matches a string
//   min([]); // throws EMPTY      a NifError with that code, thrown or rejected
import ts from 'typescript';

export interface Snippet {
  code: string;
  line: number;
}

const FENCE = /^([ \t]*(?:\*[ \t])?)```(?:js|ts)\n([\s\S]*?)^[ \t*]*```/gm;
const CLAIM = /\/\/ (=>|throws) /g;
/** A claim's value may go on over the following lines, each indented inside its comment. */
const CLAIM_AT_START = /^\s*\/\/ (=>|throws) (.*(?:\n[ \t]*\/\/ [ \]}].*)*)/;

export function findSnippets(text: string): Snippet[] {
  return [...text.matchAll(FENCE)].map(({ 1: margin, 2: body, index }) => ({
    code: margin.includes('*') ? body.replace(/^[ \t]*\* ?/gm, '') : body,
    line: text.slice(0, index).split('\n').length,
  }));
}

/**
 * Compiles an example so that each claim is a call of `__equal` or `__throws`. With `require`, the
 * result is the body of an async function; with `import`, a module.
 */
export function toCheckedScript(code: string, loader: 'require' | 'import' = 'require'): string {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const edits: { start: number; end: number; text: string }[] = [];
  const visit = (node: ts.Node): void => {
    const claim = ts.isExpressionStatement(node) && CLAIM_AT_START.exec(code.slice(node.end));
    if (!claim) {
      ts.forEachChild(node, visit);
      return;
    }
    const expression = node.expression.getText();
    const expected = claim[2].replace(/\n[ \t]*\/\//g, '\n');
    const text =
      claim[1] === '=>'
        ? `__equal(${expression}, (${expected}\n));`
        : `await __throws(async () => (${expression}), '${/\w+/.exec(expected)}');`;
    edits.push({ start: node.getStart(), end: node.end + claim[0].length, text });
  };
  visit(source);
  if (edits.length !== [...code.matchAll(CLAIM)].length) {
    throw new Error(
      'A stated result does not follow an expression statement, so nothing checks it',
    );
  }

  const checked = edits.reduceRight(
    (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    code,
  );
  const module = loader === 'require' ? ts.ModuleKind.CommonJS : ts.ModuleKind.ES2022;
  const compilerOptions = { module, target: ts.ScriptTarget.ES2022 };
  const { outputText, diagnostics } = ts.transpileModule(checked, {
    compilerOptions,
    reportDiagnostics: true,
  });
  if (diagnostics?.length) {
    throw new SyntaxError(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
  }
  return outputText;
}
