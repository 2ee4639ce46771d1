/** As memcmp orders them, with a key before any longer key that starts with it. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const i = sharedPrefixBytes(a, b);
  if (i === a.length || i === b.length) return a.length - b.length;
  return (a[i] as number) - (b[i] as number);
}

/** The shortest key that is above `below` and not above `above`. */
export function separatorBetween(below: Uint8Array, above: Uint8Array): Uint8Array {
  return above.slice(0, sharedPrefixBytes(below, above) + 1);
}

function sharedPrefixBytes(a: Uint8Array, b: Uint8Array): number {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return i;
}
