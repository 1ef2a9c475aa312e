const PROMPT = /^[ \t\u00a0\ufeff]*julia>/gm;
const LINE = /[^\r\n]*(?:\r\n?|\n|$)/y;
/** Each test parses the input so far, so a very long input is taken whole instead. */
const MAX_TESTS = 200;

/** Whether the text between two offsets stops in the middle of something. */
type IncompleteTest = (start: number, end: number) => boolean;

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

function endOfInput(text: string, start: number, limit: number, isIncomplete: IncompleteTest): number {
  let end = start;
  for (let tests = 0; tests < MAX_TESTS && end < limit; tests++) {
    LINE.lastIndex = end;
    end += LINE.exec(text)?.[0].length ?? 0;
    if (!isIncomplete(start, end)) return end;
  }
  return limit;
}

/** Blanks the prompts of a pasted REPL session, and the output after each input. Offsets stay as they were. */
export function withoutPrompts(text: string, isIncomplete: IncompleteTest): string {
  if (!text.includes("julia>")) return text;
  const prompts = [...text.matchAll(PROMPT)];
  // A prompt inside a docstring or a comment is an example, not a session.
  if (prompts.length === 0 || isIncomplete(0, prompts[0].index)) return text;
  const pieces = prompts.map((prompt, k) => {
    const start = prompt.index + prompt[0].length;
    const limit = prompts[k + 1]?.index ?? text.length;
    const end = endOfInput(text, start, limit, isIncomplete);
    return blank(prompt[0]) + text.slice(start, end) + blank(text.slice(end, limit));
  });
  return text.slice(0, prompts[0].index) + pieces.join("");
}
