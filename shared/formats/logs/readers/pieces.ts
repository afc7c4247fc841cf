import { chunkDecoder } from '../../common/text';

/** No row or point is so long, so the rest of such a piece is damage, and is not held. */
const MOST_PIECE_CHARACTERS = 2 ** 16;

/** Cuts a text, given in chunks, at each `boundary`, and hands on the pieces. `finish` gives the last, which nothing ends. */
export function pieceReader(
  head: Uint8Array,
  boundary: RegExp,
  onPiece: (piece: string) => void,
): { push(chunk: Uint8Array): void; finish(): string } {
  const decode = chunkDecoder(head);
  let rest = '';
  return {
    push(chunk) {
      const pieces = (rest + decode(chunk)).split(boundary);
      rest = pieces.pop() ?? '';
      // Its end is kept too, since a boundary may start there.
      if (rest.length > 2 * MOST_PIECE_CHARACTERS)
        rest = rest.slice(0, MOST_PIECE_CHARACTERS) + rest.slice(-MOST_PIECE_CHARACTERS);
      for (const piece of pieces) onPiece(piece);
    },
    finish: () => rest,
  };
}

/** Bytes that no writer of text puts there. */
export const hasBinary = (text: string): boolean =>
  /[^\t\n\r -\uFFFC]/.test(text) && /[^\P{Cc}\s]|\uFFFD{100}/u.test(text);
