import { findFrontmatter } from "./frontmatter.ts";

export type Dialect = "astro" | "html" | "svelte" | "vue";

export const isDialect = (extension: string): extension is Dialect =>
  /^(?:astro|html|svelte|vue)$/.test(extension);

/** The text between `<script>` and `</script>`, or Astro's frontmatter. */
export interface ScriptBlock {
  readonly start: number;
  readonly end: number;
  /** The file extension that gives the block's syntax. */
  readonly language: string;
  /** Set for a page's script that is not bundled: a classic one, one with `vite-ignore`, or in Astro any attribute. */
  readonly staysInPage?: "script" | "module";
  readonly isFrontmatter?: boolean;
}

const TOKEN = /<!--|<(\/?)([a-z][^\s/>]*)|\{/gi;
const TAG_PART = /=\s*(?:"[^"]*"|'[^']*'|`[^`]*`)|[{>]/g;
const ATTRIBUTE = /([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;
const EXPRESSION_PART = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`|[{}]/gs;
/** Astro's other expressions may hold elements. */
const STARTS_TEXT = /\s*(?:["'`]|\/\*)/y;
const TEXT_ELEMENTS = new Set(["script", "style", "textarea", "title"]);
const LANGUAGES = new Map([
  ...["js", "jsx", "ts", "tsx"].map((name) => [name, name] as const),
  ["javascript", "js"],
  ["typescript", "ts"],
]);

function findFrom(pattern: RegExp, source: string, offset: number): RegExpExecArray | null {
  const search = new RegExp(pattern);
  search.lastIndex = offset;
  return search.exec(source);
}

const endOf = (match: RegExpExecArray): number => match.index + match[0].length;

function offsetOf(text: string, source: string, offset: number): number {
  const index = source.indexOf(text, offset);
  return index === -1 ? source.length : index;
}

/** The offset after the expression whose `{` ends at `offset`. */
function skipExpression(source: string, offset: number): number {
  for (let depth = 1, end = offset; ;) {
    const part = findFrom(EXPRESSION_PART, source, end);
    // A brace in a regular expression or a comment can unbalance the count.
    if (!part) return offset;
    end = endOf(part);
    if (part[0] === "{") depth++;
    if (part[0] === "}" && --depth === 0) return end;
  }
}

/** The offset after the `>` of the tag whose name ends at `offset`. */
function skipTag(source: string, offset: number, dialect: Dialect): number {
  for (let part; (part = findFrom(TAG_PART, source, offset));) {
    offset = endOf(part);
    if (part[0] === ">") return offset;
    if (part[0] === "{" && (dialect === "svelte" || dialect === "astro"))
      offset = skipExpression(source, offset);
  }
  return source.length;
}

type ScriptKind = Omit<ScriptBlock, "start" | "end">;

function kindInPage(type: string | undefined, isIgnored: boolean): ScriptKind | undefined {
  if (type === "module") return isIgnored ? { language: "js", staysInPage: "module" } : { language: "js" };
  const isClassic = !type || /^(?:text|application)\/(?:java|ecma)script$/i.test(type);
  return isClassic ? { language: "js", staysInPage: "script" } : undefined;
}

function kindOf(attributeText: string, dialect: Dialect): ScriptKind | undefined {
  const attributes = new Map(
    Array.from(attributeText.matchAll(ATTRIBUTE), ([, name, ...values]) => [
      name!.toLowerCase(),
      values.join(""),
    ]),
  );
  if (attributes.has("src")) return undefined;
  const type = attributes.get("type");
  if (dialect === "astro") return attributes.size === 0 ? { language: "ts" } : kindInPage(type, true);
  if (dialect === "html") return kindInPage(type, attributes.has("vite-ignore"));
  if (type !== undefined && !/^module$|(?:java|type)script$/.test(type)) return undefined;
  const language = LANGUAGES.get(attributes.get("lang") ?? "js");
  return language ? { language } : undefined;
}

/**
 * A page's inline scripts, or a component's own blocks.
 * The frameworks' parsers cannot find them for us, since Svelte's rejects `#`.
 */
export function findScriptBlocks(source: string, dialect: Dialect): ScriptBlock[] {
  const frontmatter = dialect === "astro" ? findFrontmatter(source) : undefined;
  const blocks: ScriptBlock[] = frontmatter ? [{ ...frontmatter, language: "ts", isFrontmatter: true }] : [];
  const container = { astro: undefined, html: undefined, svelte: "svelte:head", vue: "template" }[dialect];
  let depth = 0;
  for (let offset = frontmatter?.end ?? 0, token; (token = findFrom(TOKEN, source, offset));) {
    const [text, closing, written] = token;
    offset = endOf(token);
    if (text === "<!--") offset = offsetOf("-->", source, offset);
    if (text === "{" && dialect === "svelte") offset = skipExpression(source, offset);
    if (text === "{" && dialect === "astro" && findFrom(STARTS_TEXT, source, offset)) {
      offset = skipExpression(source, offset);
    }
    if (text === "{" && dialect === "vue" && source[offset] === "{") {
      offset = Math.max(offset, source.indexOf("}}", offset));
    }
    if (written === undefined) continue;

    // In a component, <Title> and <Script> are other components.
    const name = dialect === "html" ? written.toLowerCase() : written;
    const attributes = source.slice(offset, (offset = skipTag(source, offset, dialect)));
    if (dialect !== "html" && attributes.endsWith("/>")) continue;
    const isVueBlock = dialect === "vue" && depth === 0;
    const isRaw = dialect === "astro" && /\sis:raw[\s>]/.test(attributes);
    // A template in another language, such as Pug, is no more markup than a custom block is.
    if (name === container && !(isVueBlock && /\slang\s*=(?!\s*["']?html)/.test(attributes))) {
      depth = Math.max(0, depth + (closing ? -1 : 1));
    } else if (!closing && (isVueBlock || isRaw || TEXT_ELEMENTS.has(name))) {
      const start = offset;
      const endTag = new RegExp(`</${name.replace(/\W/g, "\\$&")}[\\s/>]`, "gi");
      offset = findFrom(endTag, source, start)?.index ?? source.length;
      const kind = name === "script" && depth === 0 && kindOf(attributes, dialect);
      if (kind) blocks.push({ start, end: offset, ...kind });
    }
  }
  return blocks;
}
