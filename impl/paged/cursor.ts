import type { Cursor, Entry } from "../../spec/contract.ts";
import { hasKeyAt } from "./page.ts";
import type { Bookmark, State } from "./state.ts";
import { before, end, entryOf, type Found, following, preceding, start } from "./walk.ts";
import { removeRange } from "./write.ts";

type Answer = Entry<Uint8Array> | undefined;

/** It steps from its place in a leaf, with no search. Writes keep that place up to date, so it survives them. */
export class PagedCursor implements Cursor<Uint8Array> {
  private readonly state: State;
  private bookmark: Bookmark | undefined;

  constructor(state: State) {
    this.state = state;
  }

  first(): Answer {
    return this.moveTo(following(this.state.store, start(this.state.store)));
  }

  last(): Answer {
    return this.moveTo(preceding(this.state.store, end(this.state.store)));
  }

  seek(key: Uint8Array): Answer {
    return this.moveTo(following(this.state.store, before(this.state.store, key)));
  }

  next(): Answer {
    const { leaf, index, key } = this.place();
    // If its own entry is gone, the cursor already stands before the next one.
    const isOnEntry = hasKeyAt(this.state.store.read(leaf), index, key);
    return this.moveTo(following(this.state.store, { leaf, index: isOnEntry ? index + 1 : index }));
  }

  prev(): Answer {
    return this.moveTo(preceding(this.state.store, this.place()));
  }

  delete(): void {
    const { leaf, index, key } = this.place();
    if (!hasKeyAt(this.state.store.read(leaf), index, key)) throw new Error("the cursor is not on its entry");
    removeRange(this.state, key, key);
  }

  close(): void {
    if (this.bookmark) this.state.bookmarks.delete(this.bookmark);
    this.bookmark = undefined;
  }

  private place(): Bookmark {
    if (this.bookmark && this.state.bookmarks.has(this.bookmark)) return this.bookmark;
    throw new Error("the cursor needs first, last or seek");
  }

  private moveTo(found: Found | undefined): Answer {
    this.close();
    if (found) {
      this.bookmark = { leaf: found.leaf, index: found.index, key: found.cell.key };
      this.state.bookmarks.add(this.bookmark);
    }
    return entryOf(found);
  }
}
