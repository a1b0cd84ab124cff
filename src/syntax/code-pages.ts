// Tells which code page some text is in. Only words with a byte past ASCII can tell, so they alone go to the detector.
import iconv from 'iconv-lite';
import { detectAll } from 'jschardet';

export interface Doubt {
  /** A word that shows it, with a character for each byte. */
  readonly word: string;
  readonly reason: string;
}

const WESTERN = 'windows-1252';

/** The code pages in common use, by our name, with the detector's where that differs. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  ...Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7, 8].map((digit) => [`windows-125${digit}`, `windows-125${digit}`])),
  'windows-874': 'cp874',
  'iso-8859-2': 'iso-8859-2',
  'koi8-r': 'koi8-r',
  ibm866: 'ibm866',
  cp850: 'cp850',
  macintosh: 'macroman',
  shift_jis: 'cp932',
  'euc-jp': 'euc-jp',
  gb18030: 'gb18030',
  big5: 'big5',
  'euc-kr': 'cp949',
};

/** How far another code page must lead Windows-1252, which is by far the commonest. A few words give low scores. */
const CLEAR_LEAD = { times: 1.7, plus: 0.025 };

/** What is rare in Western words but common in garbled ones. With it, no lead is needed. */
const UNUSUAL = [
  /[ýþðÝÞÐŠšŽžŸƒˆ‡†‰‚¹³¾¼¦±\ufffd]/,
  /[èÈ][aeiouí]|õ[^e]|ø[áí]|iæ(?![a-z])|[B-Zb-z]ì[a-z]|[a-z]{2}(?<!qu|ll)’[aonz]/,
  // A capital or a sign inside a word.
  /\p{Ll}[À-Þ]|\p{L}[^\p{L}\0-\x7f’´·–—…\xa0\xad]\p{L}|[£¥ª¯]\p{Ll}{2}/u,
];
const isUnusual = (word: string): boolean => UNUSUAL.some((pattern) => pattern.test(word));

/** Western spellings that the detector underrates, as in España, città and Oekraïne. They cannot give it a lead. */
const ORDINARY = /[aeiou]ñ[aeiou]|[a-z]à$|[aeo]ï[a-z]|Å[a-z]/i;

/** What no writer would type: bytes with no character, box drawing, and Latin letters run into another alphabet. */
const NONSENSE = /[\x80-\x9f\ufffd\u2500-\u25a0]/;
const OTHER_ALPHABET = /[\u0370-\u06ff\u0e00-\u0e7f]/;
const isNonsense = (word: string): boolean =>
  NONSENSE.test(word) || (OTHER_ALPHABET.test(word) && /[a-z€]/i.test(word));

const WORDLIKE = /^(?:\p{Lu}*[^\P{Ll}ﬁﬂ]*|[^\0-\xff\P{L}]+)$/u;

const bytesOf = (word: string): Buffer => Buffer.from(word, 'latin1');
const read = (word: string, encoding: string): string => iconv.decode(bytesOf(word), encoding);

/** Two bytes can be valid UTF-8 by chance, as in `É»`, unless they stand for a Western letter. */
const isUtf8Word = (word: string): boolean =>
  /[\xc2\xc3\xe2]|[\x80-\xff]{4}/.test(word) && !read(word, 'utf-8').includes('\ufffd');

/** Best first. */
function scoresOf(words: readonly string[]): Map<string, number> {
  const encodings = Object.keys(CODE_PAGES);
  const options = { minimumThreshold: 0, detectEncodings: Object.values(CODE_PAGES) };
  const scores = new Map<string, number>();
  for (const { encoding, confidence } of detectAll(bytesOf(` ${words.join(' ')} `), options)) {
    const name = encodings.find((each) => CODE_PAGES[each] === encoding?.toLowerCase());
    if (name) scores.set(name, confidence);
  }
  return scores;
}

function likelierCodePage(words: readonly string[]): Doubt | undefined {
  const scores = scoresOf(words);
  const western = scores.get(WESTERN) ?? 0;
  const clearly = Math.max(western * CLEAR_LEAD.times, western + CLEAR_LEAD.plus);
  const makesSense = (encoding: string): boolean =>
    words.filter((word) => isNonsense(read(word, encoding))).length <= words.length / 10;
  const isTelling = (word: string): boolean => !ORDINARY.test(read(word, WESTERN));
  const possible = [...scores.keys()].filter(makesSense);
  for (const encoding of possible) {
    const score = scores.get(encoding)!;
    if (score < western) break;
    const disputed = words.filter((word) => read(word, encoding) !== read(word, WESTERN));
    const word =
      disputed.find((each) => isUnusual(read(each, WESTERN))) ?? (score >= clearly && disputed.find(isTelling));
    if (word) return { word, reason: comparison(word, possible) };
  }
  return undefined;
}

/** Names the two best of the encodings, and shows how each reads the word. */
function comparison(word: string, encodings: readonly string[]): string {
  const readings = new Map<string, string>();
  for (const encoding of encodings) readings.set(read(word, encoding), readings.get(read(word, encoding)) ?? encoding);
  readings.delete(read(word, WESTERN));
  const wordlike = [...readings].filter(([text]) => WORDLIKE.test(text));
  const best = (wordlike.length > 0 ? wordlike : [...readings])
    .slice(0, 2)
    .map(([text, name]) => `${name} ("${text}")`);
  return `the encoding looks like ${best.join(' or ')}, not ${WESTERN} ("${read(word, WESTERN)}")`;
}

/** Why text with these words should not be read as Windows-1252, if there is a reason. */
export function doubtAbout(words: readonly string[]): Doubt | undefined {
  const others = words.filter((word) => !isUtf8Word(word));
  const unicode = words.find(isUtf8Word);
  // A sign that stands alone, such as € or °, is in no language.
  const telling = others.filter((word) => word.length > 1);
  const doubt = telling.length > 0 && others.length * 2 > words.length ? likelierCodePage(telling) : undefined;
  if (doubt) return doubt;
  if (unicode) return { word: unicode, reason: `"${read(unicode, 'utf-8')}" is in UTF-8, but other text is not` };
  const broken = words.find((word) => NONSENSE.test(read(word, WESTERN)));
  return broken ? { word: broken, reason: `"${read(broken, WESTERN)}" is in neither UTF-8 nor ${WESTERN}` } : undefined;
}
