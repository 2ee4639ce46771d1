import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import iconv from "iconv-lite";
import { afterAll, describe, expect, test } from "vitest";
import { readJson } from "./read-json.ts";
import { readKeys } from "./read-keys.ts";
import { readText } from "./read-text.ts";

const folder = mkdtempSync(join(tmpdir(), "btree-spec-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function saved(content) {
  const path = join(folder, `${files++}.txt`);
  writeFileSync(path, content);
  return path;
}

const options = { what: "snapshot", maxBytes: 1000 };

describe("a keys file", () => {
  // U+FF21 sorts below the emoji in UTF-8, and above it in UTF-16.
  const keys = ["apple", "café", "ключ", "一丁", "Ａ", "😀"];
  const savings = ["utf-8", "utf-16le", "utf-16be"].flatMap((encoding) =>
    [false, true].flatMap((addBOM) => ["\n", "\r\n"].map((end) => [encoding, addBOM, end])),
  );

  test.each([...savings, ["utf-32le", true, "\n"], ["utf-8", false, "\r"], ["utf-8", false, "\r\r\n"]])(
    "reads the same in %s, mark %s, line end %j",
    async (encoding, addBOM, end) => {
      const file = await readKeys(saved(iconv.encode(keys.toReversed().join(end), encoding, { addBOM })));
      expect(file).toEqual({ keys, lines: 6, repeated: 0, blank: 0, padded: 0, wasSorted: false });
    },
  );

  test("counts repeated, blank and padded lines", async () => {
    const file = await readKeys(saved("a\n\n\ufeffa\n \t\nb \n"));
    expect(file).toEqual({ keys: ["a", "b "], lines: 5, repeated: 1, blank: 2, padded: 1, wasSorted: true });
  });

  test("in a code page is refused until the code page is named", async () => {
    const path = saved(iconv.encode("a\n€é\n", "windows-1252"));
    await expect(readKeys(path)).rejects.toThrow(/not UTF-8 on line 2.*--encoding/);
    expect((await readKeys(path, { encoding: "windows-1252" })).keys).toEqual(["a", "€é"]);
    await expect(readKeys(path, { encoding: "ascii" })).rejects.toThrow("not valid ascii on line 2");
    await expect(readKeys(path, { encoding: "klingon" })).rejects.toThrow('"klingon" is unknown');
  });

  test.each([
    ["no keys", "\n\n", "has no keys"],
    ["too many lines", "\n".repeat(2_000_001), "limit of 2,000,000 lines"],
    ["zero bytes between keys", "abc\0def\0", /zero byte on line 1.*--encoding/],
    ["UTF-16 cut short", Buffer.from("fffe610062", "hex"), "not valid utf-16le"],
    ["half a surrogate pair", Buffer.from("fffe3dd80a00", "hex"), "not valid utf-16le"],
  ])("with %s is refused", async (_, content, message) => {
    await expect(readKeys(saved(content))).rejects.toThrow(message);
  });
});

describe("a table of keys", () => {
  const keys = ["a,b", "b;c", 'say "c"'];

  test.each([
    ["commas", 'id,url\n1,"a,b"\n2,b;c\n3,"say ""c"""\n'],
    ["semicolons, under a title", 'sep=;\nPages\n\nID; URL \n1;a,b\n2;"b;c"\n;\n3;say "c"\n'],
    ["tabs, and a header that is repeated", 'url\tn\na,b\t1\nb;c\t2\nurl\tn\nsay "c"\t3\n'],
    ["a space after each comma", 'id, url\n1, "a,b"\n2, b;c\n3, say "c"\n'],
    ["one column", 'url\n"a,b"\nb;c\nsay "c"\n'],
  ])("with %s gives its column, and without one gets a hint", async (_, table) => {
    const file = await readKeys(saved(table), { column: "url" });
    expect([file.keys, file.warnings]).toEqual([keys, undefined]);
    expect((await readKeys(saved(table))).warnings).toEqual([expect.stringContaining("--column")]);
  });

  test("by number has no header, and says so if it seems to", async () => {
    expect(await readKeys(saved("1,a\n2,b\n"), { column: "2" })).not.toHaveProperty("warnings");
    const file = await readKeys(saved("id,word\n1,a\n2,b\n"), { column: "2" });
    expect([file.keys, file.warnings]).toEqual([["a", "b", "word"], [expect.stringContaining("Line 1")]]);
  });

  test.each([
    ["id,link\n1,a\n", 'no column "url"; its first row is "id", "link"'],
    ["url,url\na,b\n", "two columns named"],
    ["id,url\n1,a\n2,b\n3,c,d\n", "3 cells on line 4"],
    ['id,url\n1,"a\n2,b\n', "not a valid table"],
  ])("%j is refused", async (table, message) => {
    await expect(readKeys(saved(table), { column: "url" })).rejects.toThrow(message);
  });

  test.each(["Smith, John\nJones, Mary\n", "apple\npear\n", "/a?x=1,2\n/b?x=3,4\n"])(
    "is not seen in %j",
    async (text) => {
      expect(await readKeys(saved(text))).not.toHaveProperty("warnings");
    },
  );
});

describe("any file", () => {
  test("is read up to the limit, and refused past it", async () => {
    expect(await readText(saved("x".repeat(1000)), options)).toHaveLength(1000);
    await expect(readText(saved("x".repeat(1001)), options)).rejects.toThrow("limit of 1000 bytes");
  });

  test.runIf(existsSync("/dev/zero"))("that never ends is refused", async () => {
    await expect(readText("/dev/zero", options)).rejects.toThrow("limit of 1000 bytes");
  });

  test("that is missing or a directory is called so", async () => {
    await expect(readText(join(folder, "none"), options)).rejects.toThrow(/snapshot ".*none" does not exist/);
    await expect(readText(folder, { ...options, maxBytes: 1e6 })).rejects.toThrow("is a directory");
  });
});

describe("a JSON file", () => {
  test("on one line of unmarked UTF-16 is read", async () => {
    expect(await readJson(saved(iconv.encode('["一"]', "utf-16be")), options)).toEqual(["一"]);
  });

  test("that is broken or empty gets the cause", async () => {
    await expect(readJson(saved('{\n"a": 1,\n}'), options)).rejects.toThrow(/not valid JSON.*line 3/);
    await expect(readJson(saved(" \n"), options)).rejects.toThrow("is empty");
  });
});
