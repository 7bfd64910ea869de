// A file as an editor holds it. Positions go in as offsets or as quoted text, and ranges come out as the text they cover.

const CURSOR = "‸";

export class Document {
  static async open(server, file, text) {
    await server.request("updateOpen", { openFiles: [{ file, fileContent: text }] });
    return Object.assign(new Document(), { server, file, text });
  }

  /** The offset of the `‸` in a quotation from the text. */
  find(quotation) {
    const start = this.text.indexOf(quotation.replace(CURSOR, ""));
    if (start === -1) throw new Error(`${quotation} is not in:\n${this.text}`);
    return start + Math.max(0, quotation.indexOf(CURSOR));
  }

  location(position) {
    const lines = this.text
      .slice(0, typeof position === "string" ? this.find(position) : position)
      .split("\n");
    return { line: lines.length, offset: lines.at(-1).length + 1 };
  }

  /** The arguments that select a quotation. */
  selection(quotation) {
    const start = this.find(quotation);
    return toRangeArguments({ start: this.location(start), end: this.location(start + quotation.length) });
  }

  async replace(start, end, newText) {
    const textChanges = [{ start: this.location(start), end: this.location(end), newText }];
    this.text = this.text.slice(0, start) + newText + this.text.slice(end);
    await this.server.request("updateOpen", { changedFiles: [{ fileName: this.file, textChanges }] });
  }

  /** Replaces the whole text, and gives the offset of the `‸` in it. */
  async set(text) {
    await this.replace(0, this.text.length, text.replace(CURSOR, ""));
    return text.indexOf(CURSOR);
  }

  request(command, args) {
    return this.server.request(command, { file: this.file, ...args });
  }

  at(command, position, args) {
    return this.request(command, { ...this.location(position), ...args });
  }

  async diagnostics() {
    return [
      ...(await this.request("syntacticDiagnosticsSync")),
      ...(await this.request("semanticDiagnosticsSync")),
    ];
  }

  /** Each error as its line, the text under it and its code. */
  async errors() {
    return (await this.diagnostics()).map((error) => [
      error.start.line,
      textOf(this.text, error),
      error.code,
    ]);
  }

  async completions(position, args) {
    return (await this.at("completionInfo", position, args))?.entries.map((entry) => entry.name) ?? [];
  }

  fixesFor(diagnostic) {
    return this.request("getCodeFixes", { ...toRangeArguments(diagnostic), errorCodes: [diagnostic.code] });
  }

  /** The text after the changes to this file. */
  after(fileChanges) {
    const own = fileChanges.filter(({ fileName }) => fileName === this.file);
    return applyEdits(
      this.text,
      own.flatMap(({ textChanges }) => textChanges),
    );
  }
}

const toRangeArguments = ({ start, end }) => ({
  startLine: start.line,
  startOffset: start.offset,
  endLine: end.line,
  endOffset: end.offset,
});

const offsetOf = (text, { line, offset }) =>
  text.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, offset - 1);

export const textOf = (text, { start, end }) => text.slice(offsetOf(text, start), offsetOf(text, end));

export function applyEdits(text, edits) {
  const located = edits.map(({ start, end, newText }) => [
    offsetOf(text, start),
    offsetOf(text, end),
    newText,
  ]);
  return located
    .sort(([a], [b]) => a - b)
    .reduceRight(
      (edited, [start, end, newText]) => edited.slice(0, start) + newText + edited.slice(end),
      text,
    );
}
