import { constants, copyFileSync, lstatSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { messageOf, UsageError } from "../../properties/usage-error.ts";
import { print, printable, shellWord } from "../../render/terminal.ts";
import { EXIT } from "../exit-status.ts";

/** The files of examples/LANGUAGE, the subject first, and how to verify them. `at` gives a file's word for the shell. */
interface Starter {
  readonly files: readonly [string, ...string[]];
  /** What the commands write, and so would overwrite. */
  readonly outputs?: readonly string[];
  commands(at: (file: string) => string): string[];
}

const starters = {
  typescript: {
    files: ["subject.ts", "sample-tree.ts"],
    commands: (at) => [`npx btree-spec verify ${at("subject.ts")}`],
  },
  python: {
    files: ["subject.py", "sample_tree.py"],
    commands: (at) => [`npx btree-spec verify --exec ${shellWord(`python3 ${at("subject.py")}`)}`],
  },
  c: {
    files: ["subject.c", "protocol.h", "sample_tree.c", "sample_tree.h"],
    outputs: ["subject"],
    commands: (at) => [
      `cc -O2 -o ${at("subject")} ${at("subject.c")} ${at("sample_tree.c")}`,
      `npx btree-spec verify --exec ${shellWord(at("subject"))}`,
    ],
  },
  go: {
    files: ["subject.go", "sample_tree.go"],
    outputs: ["subject"],
    commands: (at) => [
      `go build -o ${at("subject")} ${at("subject.go")} ${at("sample_tree.go")}`,
      `npx btree-spec verify --exec ${shellWord(at("subject"))}`,
    ],
  },
  rust: {
    files: ["subject.rs", "protocol.rs", "sample_tree.rs", "Cargo.toml"],
    outputs: ["Cargo.lock", "target"],
    commands: (at) => [
      `cargo build --release --manifest-path ${at("Cargo.toml")} --target-dir ${at("target")}`,
      `npx btree-spec verify --exec ${shellWord(at("target/release/subject"))}`,
    ],
  },
} satisfies Record<string, Starter>;

export function run(language: keyof typeof starters, { out }: { out: string }): number {
  const { files, outputs = [], commands }: Starter = starters[language];
  const packageRoot = dirname(createRequire(import.meta.url).resolve("btree-spec/package.json"));
  // With "./", a path is neither a built-in name, nor an option, nor a program to look up.
  const pathOf = (file: string): string => `${isAbsolute(out) ? "" : "./"}${join(out, file)}`;
  try {
    mkdirSync(pathOf("."), { recursive: true });
    const claimed = [...files, ...outputs].map(pathOf);
    const taken = claimed.find((path) => lstatSync(path, { throwIfNoEntry: false }));
    if (taken) throw new Error(`${taken} exists, so nothing was written; choose another folder with --out`);
    for (const file of files)
      copyFileSync(join(packageRoot, "examples", language, file), pathOf(file), constants.COPYFILE_EXCL);
  } catch (error) {
    throw new UsageError(`cannot write in ${JSON.stringify(out)}: ${messageOf(error)}`);
  }
  const lines = [
    ...files.map((file) => `wrote ${pathOf(file)}`),
    "",
    "It passes as it is:",
    ...commands((file) => shellWord(pathOf(file))).map((command) => `  ${command}`),
    "",
    `Then put your own tree in place of the sample, in ${pathOf(files[0])}.`,
  ];
  print(...lines.map(printable));
  return EXIT.pass;
}
