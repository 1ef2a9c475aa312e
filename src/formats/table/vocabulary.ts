// The words that stand in a column of numbers without being its name.
import { isMissing, isNumber } from "./cells.ts";

/** What laboratories, surveys and spreadsheets write where they have no number, and nobody would call a column. */
const NO_VALUE =
  /^(n\.? ?[/.] ?[a-z]\.?|na|nd|b\.?d\.?l\.?|b?lo[dq]|blq|nil|none|null|void|undef(ined)?|unknown|tbd|not? (detect|avail|appl|meas|determ|report|record|data|value)\w*|below .*(limit|detection|lo[dq]))$/i;
/** These may well be a column's name, but not its second one. */
const VERDICT =
  /^(err(or)?|fail(ed)?|invalid|trace|tr|neg(ative)?|pos(itive)?|absent|pending|over(flow|range)?|ovr|low|high|yes|no|lost|censored|no sample|xx+)$/i;
const UNIT =
  /^([([].*[)\]]|.*[%°µμΩ²³].*|[a-z]{1,4}(\/[a-z]{1,4}(\^?\d)?)+|[pnumcdhkMG]?(m|s|g|l|L|A|V|W|J|N|K|Pa|Hz|mol|bar|eV|Wh|ohm|Ohm|B|T)(\^?\d)?|sec(ond)?s?|min(ute)?s?|h|hours?|days?|years?|deg(rees?)? ?[CF]?|[CF]|rad|rpm|pp[mb]|psi|dB\w?|ft|in|lbs?|mph|met(er|re)s|volts|counts?|USD|EUR|GBP|[$€£]|a\.u\.)$/;
const SPELLED_UNIT =
  /^(1\/\w+|(kilo|milli|centi|micro|nano|mega)?(grams?|met(er|re)s?|lit(er|re)s?|sec(ond)?s|volts?|watts?|amp(ere)?s?|joules?|newtons?|pascals?|hertz)|millis|celsius|fahrenheit|kelvin|percent|radians?|degrees?_\w+|(unit|dimension)less|miles|inches|feet|pounds|dollars|euros|UTC)$/i;
/** Some programs write each column's type below its name. */
const TYPE_NAME =
  /^<?((u?int|float|[fiu])\d{1,2}|int(eger)?|float|double|dbl|real|num(eric|ber)?|decimal|continuous)>?$/i;
/** A first line of this kind is a title, though it looks like a column's name. */
const TITLE = /^(results?|data(set)?|title|output|table|measurements|experiment)[\d_]*$/;

/** `<0.01`, `.`, `n.d.`, `#DIV/0!` and the like: a value, though not a number. */
export const isPlaceholder = (cell: string): boolean =>
  isMissing(cell) ||
  NO_VALUE.test(cell) ||
  /^(#[A-Z/0]+[!?]|[<>≤≥~≈][^>]*$)/.test(cell) ||
  !/[\p{L}\p{N}\p{So}%$€£]/u.test(cell);

/** A number, or what is left of one after a slip: `1.2.3`, `$5`. */
export const isNumberLike = (cell: string): boolean => /^[-+−($€£]*\.?\d/.test(cell) || isNumber(cell);

export const isWord = (cell: string): boolean => !isPlaceholder(cell) && !isNumberLike(cell);
export const isVerdict = (cell: string): boolean => VERDICT.test(cell);
export const isTitleWord = (cell: string): boolean => TITLE.test(cell);
export const isIdentifier = (cell: string): boolean => /^[\p{L}_][\p{L}\p{N}\p{M}_]*$/u.test(cell);

/** A line of units or types, or a rule. Three dashes or fewer may stand for a missing value. */
export function isSubheading(cells: string[]): boolean {
  const filled = cells.filter((cell) => cell !== "" && cell !== "-");
  const isUnit = (cell: string): boolean =>
    SPELLED_UNIT.test(cell) || TYPE_NAME.test(cell) || (UNIT.test(cell) && !NO_VALUE.test(cell) && !isNumberLike(cell));
  const isRule =
    filled.every((cell) => /^(:?[-=_+]{3,}:?|[=_]{2})$/.test(cell)) && filled.some((cell) => !/^-{3}$/.test(cell));
  return filled.length > 0 && (isRule || filled.every(isUnit));
}
