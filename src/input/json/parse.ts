import { printParseErrorCode, visit } from 'jsonc-parser';
import { inFile, refusal } from '../../contract/error.js';
import type { Limits } from '../../contract/limits.js';
import { quote } from '../../contract/wording.js';
import { inText } from '../text.js';
import { inJson } from './pointer.js';
import { scanJson } from './scan.js';

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: 'expected the end of the text',
  InvalidCommentToken: 'comments are not allowed',
  UnexpectedEndOfString: 'a string is not closed on its line',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled',
  InvalidCharacter: 'a control character in a string must be escaped',
};

export function parseJson(file: string, text: string, limits: Limits): unknown {
  const duplicate = scanJson(text, inJson(file), limits);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    refuseSyntax(file, text);
  }
  if (duplicate) throw refusal(422, inJson(file)(...duplicate), `The key ${quote(duplicate.at(-1))} is given twice.`);
  return value;
}

/** JSON.parse does not always say where it failed, so a slower parser goes over the text again. */
function refuseSyntax(file: string, text: string): never {
  if (text.trim() === '') throw refusal(400, inFile(file), `The ${file ? 'file' : 'body'} is empty.`);
  const onError = (code: number, offset: number, length: number) => {
    const cause = CAUSES[printParseErrorCode(code)] ?? 'unexpected characters';
    const found = offset < text.length ? quote(text.slice(offset, offset + Math.max(length, 1))) : 'the end';
    throw refusal(400, inText(file, text, offset), `Not valid JSON: ${cause}, at ${found}.`);
  };
  visit(text, { onError }, { disallowComments: true });
  throw refusal(400, inFile(file), 'Not valid JSON.');
}
