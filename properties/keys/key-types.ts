import type { Subject } from "../../spec/contract.ts";
import { byteKeys } from "./bytes.ts";
import { integerKeys } from "./integer.ts";
import type { KeyType } from "./key-type.ts";
import { stringKeys } from "./string.ts";

export type KeyTypeName = NonNullable<Subject["keys"]>;

export const keyTypes: Readonly<Record<KeyTypeName, KeyType>> = {
  string: stringKeys,
  integer: integerKeys,
  bytes: byteKeys,
};
