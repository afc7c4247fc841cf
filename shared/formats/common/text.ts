// Bytes to text. What the file marks decides; failing that UTF-8, and failing that a guess at the code page.
import chardet from 'chardet';
import { InputError } from '../../base/errors';

// Every runtime has it, but the language's own library does not list it.
declare const TextDecoder: new (
  label: string,
  options?: { fatal: boolean },
) => {
  encoding: string;
  decode: (bytes?: Uint8Array, options?: { stream: boolean }) => string;
};

export interface DecodedText {
  text: string;
  encoding: string;
  /** Set when the code page is a guess: a sentence that names it. */
  warning?: string;
}

const SAMPLE_BYTES = 2 ** 16;
const UTF_32_MARKS = ['255,254,0,0', '0,0,254,255'];

function decodeAs(bytes: Uint8Array, encoding: string, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Some versions of Node read Windows-1252 as Latin-1, losing ’ and €, unless they are streaming.
  return decoder.encoding === 'windows-1252'
    ? decoder.decode(bytes, { stream: true })
    : decoder.decode(bytes);
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decodeAs(bytes, encoding, true);
  } catch {
    return undefined;
  }
}

/** By the byte-order mark, or by the zero that each ASCII character has in one half. */
function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const [even, odd] = [0, 1].map((half) => head.filter((byte, at) => byte === 0 && at % 2 === half).length);
  if (Math.max(even, odd) < head.length / 4 || Math.min(even, odd) > head.length / 16) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Marks of a wrong Latin code page: a symbol or capital inside a word, or an odd sign after a digit. */
const MOJIBAKE =
  /\p{L}[^\p{L}\p{ASCII}’´°º–—·\u00A0]\p{L}|\p{Ll}(?!\p{ASCII})\p{Lu}|\d[¡ˇÕŐ]|[\u0080-\u009F≥≤∂∑∏π∫Ω√≈∆◊ﬁﬂ]/gu;

/** Code pages of other scripts, each with what a few names in it look like. Statistics need more text than that. */
const SCRIPTS: [encoding: string, word: RegExp][] = [
  ['windows-1251', /^([А-ЯЁІЇЄ]?[а-яёіїє]*|[А-ЯЁІЇЄ]+|[№°«»])$/],
  ['euc-kr', /^\p{Script=Hangul}+$/u],
  ['shift_jis', /^[\u3000-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E°]+$/],
  ['gbk', /^[\u3000-\u303F\u4E00-\u9FFF\uFF01-\uFF5E°′″]+$/],
];
const ENOUGH_FOR_STATISTICS = 200;

function guessScript(bytes: Uint8Array, sample: Uint8Array): string | undefined {
  const isHigh = (at: number): boolean => sample[at] > 127;
  const high = sample.filter((_, at) => isHigh(at)).length;
  // Whole words outside ASCII mean another script. The second byte of a Japanese character may be an ASCII one.
  const inRuns = sample.filter(
    (_, at) =>
      isHigh(at) && [-2, -1, 1, 2].some((step) => isHigh(at + step) && (step % 2 !== 0 || sample[at] < 0xa0)),
  ).length;
  if (high < 6 || inRuns < 0.7 * high) return undefined;
  if (high >= ENOUGH_FOR_STATISTICS) {
    // The numbers around the words would only blur the statistics.
    const words = sample.filter((_, at) => isHigh(at) || isHigh(at - 1));
    const found = chardet
      .analyse(words)
      .find(({ name, confidence }) => confidence >= 50 && !/^UTF|ASCII/.test(name) && tryDecode(bytes, name));
    if (found) return found.name;
  }
  return SCRIPTS.find(([encoding, word]) =>
    tryDecode(bytes, encoding)
      ?.match(/\P{ASCII}+/gu)
      ?.every((each) => word.test(each)),
  )?.[0];
}

function guessCodePage(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const script = guessScript(bytes, sample);
  if (script) return script;
  const mojibakeCount = (encoding: string): number => decodeAs(sample, encoding).match(MOJIBAKE)?.length ?? 0;
  return ['macintosh', 'windows-1250'].reduce(
    (best, next) => (mojibakeCount(next) < mojibakeCount(best) ? next : best),
    'windows-1252',
  );
}

function declaredInXml(bytes: Uint8Array): string | undefined {
  return /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i.exec(decodeAs(bytes.subarray(0, 200), 'utf-8'))?.[1];
}

/** `encoding` is the user's or a side file's word on the matter. The text has no byte-order mark. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  if (encoding !== undefined) {
    if (!isKnownEncoding(encoding))
      throw new InputError(`“${encoding}” is not an encoding that Gleaner knows.`);
    return { text: decodeAs(bytes, encoding), encoding };
  }
  if (UTF_32_MARKS.includes(bytes.subarray(0, 4).join())) {
    throw new InputError('The file is in the encoding UTF-32. Save it as UTF-8.');
  }
  const wide = wideEncoding(bytes);
  // Text that is valid UTF-8 is hardly ever anything else, whatever it declares.
  const marked = wide ? decodeAs(bytes, wide) : tryDecode(bytes, 'utf-8');
  if (marked !== undefined) return { text: marked.replace(/^\uFEFF+/, ''), encoding: wide ?? 'utf-8' };

  const declared = declaredInXml(bytes);
  const asDeclared = declared && !/^utf/i.test(declared) ? tryDecode(bytes, declared) : undefined;
  if (declared && asDeclared !== undefined) return { text: asDeclared, encoding: declared };
  const body = bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes;
  const mixed = decodeAs(body, 'utf-8');
  // Good UTF-8 beside the bad bytes: the file was edited in two programs.
  const [good, bad] = [/[^\p{ASCII}\uFFFD]/gu, /\uFFFD/g].map((pattern) => mixed.match(pattern)?.length ?? 0);
  if (good > 2 * bad || body !== bytes) {
    return {
      text: mixed,
      encoding: 'utf-8',
      warning: 'Some characters are not valid UTF-8, and are shown as \uFFFD.',
    };
  }
  const guess = guessCodePage(body);
  return {
    text: decodeAs(body, guess),
    encoding: guess,
    warning: `The text is not UTF-8 and was read as ${guess}. Check the names.`,
  };
}

/** By Windows's numbers for them. */
export const ASIAN_CODE_PAGES: Partial<Record<string, string>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

export function isKnownEncoding(encoding: string): boolean {
  return tryDecode(new Uint8Array(), encoding) !== undefined;
}

/** For a file too large to hold, of which only ASCII matters. `head` is its start, and is decoded like any chunk. */
export function chunkDecoder(head: Uint8Array): (chunk: Uint8Array) => string {
  const decoder = new TextDecoder(wideEncoding(head) ?? 'utf-8');
  return (chunk) => decoder.decode(chunk, { stream: true });
}
