/** A shorter value is in most messages by chance. */
const SHORTEST_SECRET = 4;

/** A longer secret is looked for in pieces of this length, which bounds the work at each place in a message. */
const PIECE_LENGTH = 24;

/** What to look for: each string and number in `secrets`, as it is and as JSON writes it. */
function piecesOf(secrets: unknown): Set<string> {
  const pieces = new Set<string>();
  // It visits just what a server was sent: a Date as its text, for one.
  JSON.stringify(secrets, (_, value) => {
    if (typeof value === 'object') return value;
    const text = `${value}`;
    if (!value || value === true || text.length < SHORTEST_SECRET) return;
    for (const spelling of [text, JSON.stringify(text).slice(1, -1)]) {
      // The last piece overlaps the one before it, so that it is not short.
      for (let end = PIECE_LENGTH; end < spelling.length + PIECE_LENGTH; end += PIECE_LENGTH) {
        pieces.add(spelling.slice(0, end).slice(-PIECE_LENGTH));
      }
    }
  });
  return pieces;
}

/** Puts `…` in place of each string and number of `secrets` that `message` quotes, in time linear in both. */
export function redact(message: string, secrets: unknown): string {
  const pieces = piecesOf(secrets);
  // They are marked in the whole message, so that a secret which is part of another does not break that one up.
  const characters = message.split('');
  for (const length of new Set([...pieces].map((piece) => piece.length))) {
    for (let end = length; end <= message.length; end++) {
      if (pieces.has(message.slice(end - length, end))) characters.fill('…', end - length, end);
    }
  }
  return characters.join('').replace(/…+/g, '…');
}
