// Which handsets are shown beside those that the lab names. The tab remembers them.
import { changed } from "./api.js";

const limit = 12;

// Each is {id, asked}, the newest first. One that nobody asked for was seen in the ladder.
let lookups = [];
try {
  lookups = JSON.parse(sessionStorage.lookups ?? "[]").slice(0, limit);
} catch {
  // A browser that keeps nothing starts with none.
}

function keep(all) {
  lookups = all;
  changed();
  try {
    sessionStorage.lookups = JSON.stringify(all);
  } catch {
    // They last until the page is loaded again.
  }
}

export const queryOf = (ids) => new URLSearchParams(ids.map((id) => ["handset", id]));
export const stateQuery = () => queryOf(lookups.map(({ id }) => id));

// placeOf is -1 for a handset that was not looked up.
export const placeOf = (id) => lookups.findIndex((lookup) => lookup.id === id);

export const forget = (id) => keep(lookups.filter((lookup) => lookup.id !== id));

// remember makes room by dropping the oldest that nobody asked for. Only asking drops one that was asked for.
export function remember(id, asked) {
  const known = lookups[placeOf(id)];
  if (known) {
    if (asked && !known.asked) keep(lookups.with(placeOf(id), { id, asked }));
    return;
  }
  const oldest = lookups.findLastIndex((lookup) => !lookup.asked);
  if (lookups.length < limit) keep([{ id, asked }, ...lookups]);
  else if (oldest >= 0 || asked) keep([{ id, asked }, ...lookups.toSpliced(oldest, 1)]);
}
