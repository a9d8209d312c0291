// Trunk runs this on the site it has staged. It optimises the wasm of a release, moves the workers
// into a folder named after the build, and tells the page and the service worker about it.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { drawGallery } from "./draw-gallery.mjs";

const NATIVE = process.env.PACKSCOPE_WASM_OPT ?? "";
const [PROGRAM, ...SCRIPT] = fs.existsSync(NATIVE) ? [NATIVE] : [process.execPath, path.resolve("node_modules/binaryen/bin/wasm-opt")];
const RESULTS = path.resolve("results");
const INTERPRETER = fs.readFileSync("www/interpreter.js", "utf8");
const WASM_FEATURES = [
  "simd",
  "bulk-memory",
  "reference-types",
  "multivalue",
  "sign-ext",
  "mutable-globals",
  "nontrapping-float-to-int",
].map((feature) => `--enable-${feature}`);

/** @param {string} file */
function optimise(file) {
  // By name, the copies of a generic function lie side by side, where gzip can see them. Inlining would part them.
  const passes = [file.startsWith("reader") ? "-Oz" : "-O2", "--one-caller-inline-max-function-size=15", "--reorder-functions-by-name"];
  return promisify(execFile)(PROGRAM, [...SCRIPT, ...passes, ...WASM_FEATURES, file, "-o", file]);
}

/**
 * Trunk's own loader swallows a failed download. Thrown from a timer, the failure reaches the page.
 * `self.script` is the starter's own address, which is given beforehand to a worker started from a blob.
 * @param {string} program
 */
function starter(program) {
  return `self.script ??= location.href;
${INTERPRETER}
importScripts(new URL("${program}.js", self.script));
wasm_bindgen({ module_or_path: new URL("${program}_bg.wasm", self.script) }).catch((error) => setTimeout(() => { throw error; }));
`;
}

/**
 * @param {string} file
 * @param {string} blank
 * @param {string} value
 */
function fillIn(file, blank, value) {
  const text = fs.readFileSync(file, "utf8");
  if (!text.includes(blank)) throw new Error(`${file} lacks ${blank}`);
  fs.writeFileSync(file, text.replace(blank, () => value));
}

const staged = process.env.TRUNK_STAGING_DIR;
if (!staged) throw new Error("run this through Trunk");
process.chdir(staged);

const names = fs.readdirSync(".").sort();
if (process.env.TRUNK_PROFILE === "release") {
  await Promise.all(names.filter((name) => name.endsWith(".wasm")).map(optimise));
}

const hash = createHash("sha256");
names.filter((name) => fs.statSync(name).isFile()).forEach((name) => hash.update(fs.readFileSync(name)));
const code = process.env.PACKSCOPE_CODE;
for (const later of code ? [code, RESULTS] : [RESULTS]) {
  fs.readdirSync(later).sort().forEach((name) => hash.update(fs.readFileSync(path.join(later, name))));
}
hash.update(INTERPRETER);
const version = hash.digest("hex").slice(0, 16);
const folder = `workers-${version}`;
fs.mkdirSync(folder);
const gallery = await drawGallery(folder);
for (const [name, text] of gallery.files) fs.writeFileSync(`${folder}/${name}`, text);
for (const [name, html] of gallery.blanks) fillIn("index.html", `<!-- blank: ${name} -->`, html);
for (const program of ["worker", "reader"]) {
  for (const name of [`${program}.js`, `${program}_bg.wasm`]) fs.renameSync(name, `${folder}/${name}`);
  fs.writeFileSync(`${folder}/start-${program}.js`, starter(program));
}
fillIn("index.html", "WORKERS", folder);

/** @param {string} root */
const filesIn = (root) => fs.readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => fs.statSync(path.join(root, name)).isFile());

// The extras come last, because a first visit stores only the files that are here before them.
const files = filesIn(".").filter((name) => !["index.html", "service-worker.js"].includes(name));
fs.cpSync(RESULTS, `${folder}/results`, { recursive: true });
if (code) fs.cpSync(code, `${folder}/code`, { recursive: true });
const extras = filesIn(folder).filter((name) => !files.includes(`${folder}/${name}`));
fs.writeFileSync(`${folder}/extras.json`, JSON.stringify(extras.map((name) => ({ name, bytes: fs.statSync(`${folder}/${name}`).size }))));
fillIn("service-worker.js", '{ version: "", files: [], extras: [] }', JSON.stringify({ version, files: ["./", ...files, `${folder}/extras.json`], extras }));

// What a SCORM package holds of the site.
const packaged = fs
  .readdirSync(".", { recursive: true, encoding: "utf8" })
  .filter((name) => fs.statSync(name).isFile() && name !== "service-worker.js" && !name.startsWith(`${folder}/results`));
fs.writeFileSync(`${folder}/site.txt`, packaged.join("\n"));

// The manual is no part of the offline copy or of a package.
if (process.env.PACKSCOPE_MANUAL) fs.cpSync(process.env.PACKSCOPE_MANUAL, "manual", { recursive: true });
