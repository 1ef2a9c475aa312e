/** An enum, because the bundler writes its members into the scanners' loops as literals. A constant becomes a variable. */
export enum Ascii {
  Tab = 9,
  Newline = 10,
  Return = 13,
  EndOfFile = 26,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Plus = 43,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Nine = 57,
  LowerE = 101,
}
