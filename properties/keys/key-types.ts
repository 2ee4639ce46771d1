import type { Subject } from "../../spec/contract.ts";
import { byteKeys } from "./bytes.ts";
import { integerKeys } from "./integer.ts";
import type { KeyRange, KeyType } from "./key-type.ts";
import { stringKeys } from "./string.ts";

export type KeyTypeName = NonNullable<Subject["keys"]>;

export const keyTypes: Readonly<Record<KeyTypeName, KeyType>> = {
  string: stringKeys,
  integer: integerKeys,
  bytes: byteKeys,
};

/** For making keys, which must keep to a subject's limits. */
export function keyTypeWithin(name: KeyTypeName, range: KeyRange): KeyType {
  return keyTypes[name].within?.(range) ?? keyTypes[name];
}
