import type { Cursor, Entry } from "../../spec/contract.ts";
import { PracticalMap } from "./map.ts";

export type IntegerMap = PracticalMap<number, string>;

type Answer = Entry<number> | undefined;

/** The map's iterators as the contract's cursor. It keeps one iterator until it turns round or is placed again. */
class IteratorCursor implements Cursor<number> {
  private readonly map: IntegerMap;
  private iterator: Iterator<Entry<number>, undefined> | undefined;
  private isAscending = true;
  private key = 0;

  constructor(map: IntegerMap) {
    this.map = map;
  }

  first(): Answer {
    return this.start(this.map.entries(), true);
  }

  last(): Answer {
    return this.start(this.map.descending(), false);
  }

  seek(key: number): Answer {
    return this.start(this.map.ascendingFrom(key), true);
  }

  next(): Answer {
    return this.isAscending ? this.step() : this.seek(this.key + 1);
  }

  prev(): Answer {
    return this.isAscending ? this.start(this.map.descendingFrom(this.key - 1), false) : this.step();
  }

  private start(iterator: Iterator<Entry<number>, undefined>, isAscending: boolean): Answer {
    this.iterator = iterator;
    this.isAscending = isAscending;
    return this.step();
  }

  private step(): Answer {
    const entry = this.iterator?.next().value;
    if (entry) this.key = entry[0];
    return entry;
  }
}

class MapWithCursors extends PracticalMap<number, string> {
  cursor(): IteratorCursor {
    return new IteratorCursor(this);
  }

  override clone(): IntegerMap {
    return withCursors(super.clone());
  }
}

/** `fromSorted` and `clone` make plain maps, so the method is added afterwards. */
export function withCursors(map: IntegerMap): IntegerMap {
  return Object.setPrototypeOf(map, MapWithCursors.prototype);
}
