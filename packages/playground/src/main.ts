// Connects the page's controls.
import { SourceEditor } from "./editor/source-editor.ts";
import { EXAMPLES } from "./examples.ts";
import { fromFragment, toFragment } from "./link.ts";
import { OutputPane } from "./output-pane.ts";
import type { Language, Program } from "./program.ts";
import { Workbench } from "./workbench.ts";

const TYPING_PAUSE_MS = 200;

const element = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;
const examples = element<HTMLSelectElement>("examples");
const language = element<HTMLSelectElement>("language");
const builtins = element<HTMLInputElement>("builtins");
const share = element("share");
const notice = element("notice");

const output = new OutputPane(element("output"), element("status"));
const source = new SourceEditor(element("source"), onEdit);
const workbench = new Workbench(source, element("compiled"), output);
let evaluation = new AbortController();

const currentProgram = (): Program => ({
  source: source.text,
  language: language.value as Language,
  builtins: builtins.checked,
});

/** The address always carries the program, so a reload loses nothing. */
const saveInAddress = (): void => history.replaceState(null, "", toFragment(currentProgram()));

function showNotice(text: string): void {
  notice.textContent = text;
  notice.hidden = text === "";
}

/** Abandons the current run, and starts the next after `delay` unless it is abandoned in turn. */
function restart(delay: number, onStart?: () => void): void {
  evaluation.abort();
  const { signal } = (evaluation = new AbortController());
  const program = currentProgram();
  examples.value = EXAMPLES.find((example) => example.source === program.source)?.title ?? "";
  showNotice("");
  output.begin();
  setTimeout(() => {
    if (signal.aborted) return;
    void workbench.evaluate(program, signal);
    onStart?.();
  }, delay);
}

function onEdit(): void {
  restart(TYPING_PAUSE_MS, saveInAddress);
}

function load(program: Program): void {
  language.value = program.language;
  builtins.checked = program.builtins;
  source.setLanguage(program.language);
  source.text = program.source;
  workbench.clear();
  restart(0);
}

function loadFromAddress(): void {
  const program = location.hash ? fromFragment(location.hash) : EXAMPLES[0];
  load(program ?? EXAMPLES[0]);
  if (!program) showNotice("This link is damaged or was cut short, so an example is shown instead.");
}

async function copyLink(): Promise<void> {
  saveInAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    share.textContent = "Copied";
    setTimeout(() => (share.textContent = "Copy link"), 1500);
  } catch {
    showNotice("The browser refused the clipboard. Copy the link from the address bar.");
  }
}

examples.append(...EXAMPLES.map(({ title }) => new Option(title)));
examples.addEventListener("change", () => {
  // A new history entry, so that Back returns to the user's own program.
  saveInAddress();
  location.hash = toFragment(EXAMPLES.find(({ title }) => title === examples.value) ?? EXAMPLES[0]);
});
language.addEventListener("change", () => {
  source.setLanguage(currentProgram().language);
  onEdit();
});
builtins.addEventListener("change", onEdit);
share.addEventListener("click", copyLink);
addEventListener("hashchange", loadFromAddress);
loadFromAddress();
