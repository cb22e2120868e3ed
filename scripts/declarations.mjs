// Writes the types of the exported library, in a form that resolves outside the workspace.
// Only the package needs them, and they take longer than the bundle, so `npm run build` leaves them out.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { LIBRARY } from "./bundle.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = join(root, "dist/types");

const { config } = ts.readConfigFile(join(root, "tsconfig.base.json"), ts.sys.readFile);
const options = {
  ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
  typeRoots: [join(root, "node_modules/@types")],
  noEmit: false,
  incremental: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
};
const sources = new Set(Object.values(LIBRARY).map((entry) => join(root, entry)));
// A workspace that is reached through node_modules counts as a library, and gets no types unless it is named.
const reached = ts.createProgram([...sources], options);
const own = reached
  .getSourceFiles()
  .flatMap(({ fileName }) => (fileName.includes("/node_modules/") ? [] : fileName));
const program = ts.createProgram(own, options, undefined, reached);

/** Node's resolution needs an extension, and the workspace's package names mean nothing once installed. */
function portable(specifier, source) {
  if (!/^(\.|@hedgerow\/)/.test(specifier)) return specifier;
  const target = join(
    ts.resolveModuleName(specifier, source, options, ts.sys).resolvedModule.resolvedFileName,
  );
  sources.add(target);
  return `./${relative(dirname(source), target).replaceAll(sep, "/").replace(/\.ts$/, ".js")}`;
}

// The set grows as types lead to other modules. One that only their code uses is never reached.
for (const source of sources) {
  const output = join(folder, relative(join(root, "packages"), source)).replace(/\.ts$/, ".d.ts");
  const write = (_, text) => {
    mkdirSync(dirname(output), { recursive: true });
    const specifiers = /(?<=\bfrom "|\bimport\(")[^"\s]+(?=")/g;
    writeFileSync(
      output,
      text.replace(specifiers, (specifier) => portable(specifier, source)),
    );
  };
  const { emitSkipped, diagnostics } = program.emit(program.getSourceFile(source), write);
  if (emitSkipped) {
    const reasons = diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
    throw new Error(`No types for ${source}: ${reasons.join("\n")}`);
  }
}
