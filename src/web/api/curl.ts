import type { ApiSolveRequest } from '../../contract/api.js';

export const REQUEST_FILE = 'request.json';
const MOST_PASTED_CHARACTERS = 200_000;

/**
 * A POSIX shell command that sends the request. One too long to paste reads REQUEST_FILE, whose text is `file`.
 * A key is named by a variable, so that the command is safe to pass on.
 */
export function toCurl(url: string, request: ApiSolveRequest, needsKey: boolean): { command: string; file?: string } {
  const words = [`curl '${url.replaceAll("'", '%27')}'`, "-H 'Content-Type: application/json'"];
  if (needsKey) words.push('-H "Authorization: Bearer $CFLP_API_KEY"');
  const start = `${words.join(' ')} --data-binary`;
  const compact = JSON.stringify(request);
  if (compact.length > MOST_PASTED_CHARACTERS) return { command: `${start} @${REQUEST_FILE}\n`, file: compact };
  // Terminals cut long lines, and act on the control characters that JSON leaves unescaped.
  const body = JSON.stringify(request, null, 1).replace(
    /[\u007f-\u009f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
  return { command: `${start} @- <<'REQUEST'\n${body}\nREQUEST\n` };
}
