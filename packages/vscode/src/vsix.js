// A .vsix is a zip of the extension's folder and two XML files that describe it.
import { extname } from "node:path";
import { strToU8, zipSync } from "fflate";

const XML = '<?xml version="1.0" encoding="utf-8"?>';
const CONTENT_TYPES = { ".json": "application/json", ".md": "text/markdown", ".vsixmanifest": "text/xml" };

const escape = (text) => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

const describePackage = ({
  name,
  version,
  publisher,
  displayName,
  description,
  categories,
  engines,
}) => `${XML}
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${escape(name)}" Version="${escape(version)}" Publisher="${escape(publisher)}"/>
    <DisplayName>${escape(displayName)}</DisplayName>
    <Description xml:space="preserve">${escape(description)}</Description>
    <Categories>${escape(categories.join(","))}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${escape(engines.vscode)}"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation>
    <InstallationTarget Id="Microsoft.VisualStudio.Code"/>
  </Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.License" Path="extension/LICENSE.txt" Addressable="true"/>
  </Assets>
</PackageManifest>
`;

function describeContentTypes(paths) {
  const types = [...new Set(paths.map((path) => extname(path)))].map(
    (extension) =>
      `<Default Extension="${extension}" ContentType="${CONTENT_TYPES[extension] ?? "text/plain"}"/>`,
  );
  return `${XML}\n<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join("")}</Types>\n`;
}

/** `files` maps a path in the extension's folder to its text. */
export function createVsix(manifest, files) {
  const inFolder = Object.entries({ "package.json": JSON.stringify(manifest, null, 2), ...files });
  const entries = [
    ["extension.vsixmanifest", describePackage(manifest)],
    ...inFolder.map(([path, text]) => [`extension/${path}`, text]),
  ];
  entries.push(["[Content_Types].xml", describeContentTypes(entries.map(([path]) => path))]);
  return zipSync(Object.fromEntries(entries.map(([path, text]) => [path, strToU8(text)])));
}
