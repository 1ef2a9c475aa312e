import type { Catalogue } from "./entry.ts";

const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1).replace(/[^.?]$/, "$&.");

export const typeDiagnostics = {
  "undefined-name": {
    about: "A name is neither a variable, a function nor a type. In code that is never compiled, it is a warning.",
    message: (name) => `${name} is not defined`,
    hint: () => "Define it, or check the spelling. The function reference lists the library.",
  },
  unassigned: {
    about: "A local variable is read where nothing can have assigned it.",
    message: (name) => `${name} is used before it is assigned`,
    hint: (name) =>
      `Assign it first. To use a global of this name inside a function that assigns it, write "global ${name}".`,
  },
  "unknown-type": {
    about: "A signature or a field names a type that does not exist.",
    message: (name) => `there is no type ${name}`,
    hint: () => "Define it with struct or abstract type, or add it to a where clause.",
  },
  "type-not-static": {
    about: "A signature or a field has a type that would have to be computed.",
    message: () => "this type must be written out",
    hint: () => "Name the type, or take it as a where parameter.",
  },
  "type-parameters": {
    about: "A type is given more parameters than it has.",
    message: (type) => `too many parameters for ${type}`,
    hint: () => "Remove the extra ones.",
  },
  "type-bound": {
    about: "A type parameter is outside its declared bound.",
    message: (type, bound) => `${type} is not a subtype of ${bound}`,
    hint: () => "Choose a type within the bound, or widen the bound.",
  },
  "bad-supertype": {
    about: "A type is declared below one that cannot have subtypes.",
    message: (type) => `${type} cannot be this type's supertype`,
    hint: () => "Name an abstract type with all its parameters, as in AbstractVector{Float64}.",
  },
  "circular-type": {
    about: "A type or an alias is defined by itself.",
    message: (name) => `${name} is defined in terms of itself`,
    hint: () => "Refer to it through a mutable struct, a vector or an abstract type.",
  },
  "not-a-type": {
    about: "A value stands where a type, or another kind of value, is needed.",
    message: (found, wanted) => `expected ${wanted}, not ${found}`,
    hint: (_, wanted) => `Pass ${wanted} here.`,
  },
  "no-method": {
    about: "No method of a function takes these argument types.",
    message: (call) => `no method matches ${call}`,
    hint: () =>
      "Convert the arguments, add a method for them, or put a dot before the parenthesis to apply it elementwise.",
  },
  "ambiguous-call": {
    about: "Two methods fit a call, and neither is more specific.",
    message: (call) => `${call} is ambiguous`,
    hint: () => "Add a method for exactly these argument types.",
  },
  "needs-dots": {
    about: "The modern dialect does not apply a scalar function to an array by itself.",
    message: (call, dotted) => `no method matches ${call}; elementwise, it is written ${dotted}`,
    hint: (_, dotted) => `Write ${dotted}, or use the classic dialect.`,
  },
  "dialect-ambiguous": {
    about: "A file without a dialect has a form of Julia 1.x, and also one that the dialects read differently.",
    message: (what) => `the two dialects read this differently: ${what}`,
    hint: () => 'Add the line "# dialect: modern" (or "# dialect: classic") at the top of the file.',
  },
  "not-callable": {
    about: "A value that is no function is called.",
    message: (type) => `a value of type ${type} cannot be called`,
    hint: () => "Index with square brackets, multiply with *, or rename a variable that hides a function.",
  },
  "not-boolean": {
    about: "A condition is not a Bool.",
    message: (type) => `a condition must be a Bool, not ${type}`,
    hint: () => "Compare it, as in x != 0, or reduce an array with all or any.",
  },
  "unknown-keyword": {
    about: "A call has a keyword that the method does not take.",
    message: (call, name) => `${call} has no keyword ${name}`,
    hint: (_, __, known) => (known ? `Its keywords are ${known}.` : "It takes no keywords."),
  },
  "missing-keyword": {
    about: "A keyword without a default is left out.",
    message: (name, keyword) => `${name} needs the keyword ${keyword}`,
    hint: (_, keyword) => `Pass ${keyword} = …, or give it a default.`,
  },
  "keyword-type": {
    about: "A keyword's value is not of its declared type.",
    message: (name, wanted, found) => `the keyword ${name} must be ${wanted}, not ${found}`,
    hint: (_, wanted) => `Convert it, as in ${wanted}(x).`,
  },
  "no-field": {
    about: "An assignment names a field that the type lacks.",
    message: (type, name) => `${type} has no field ${name}`,
    hint: (_, __, fields) => (fields ? `Its fields are ${fields}.` : "Only structs have fields."),
  },
  "immutable-field": {
    about: "A field of an immutable value is assigned.",
    message: (type) => `the fields of ${type} cannot be changed`,
    hint: () => "Declare it as a mutable struct, or make a new value.",
  },
  "field-count": {
    about: "`new` has more arguments than the struct has fields.",
    message: (type, count) => `${type} has only ${count} fields`,
    hint: () => "Pass one argument for each field.",
  },
  "needs-constant": {
    about: "A rank, a tuple's length or a type depends on a value known only at run time.",
    message: () => "a type here depends on a value that is known only at run time",
    hint: () => "Ranks, tuple lengths and types are static: pass a literal or a const, or use a vector.",
  },
  "unstable-type": {
    about: "A variable in a loop, or the result of a recursion, gets a new type each time round.",
    message: (what) => `the type of ${what} keeps growing`,
    hint: () =>
      "Keep it to one type: use a vector in place of a growing tuple, or a struct with a declared field type.",
  },
  "wide-mismatch": {
    about: "An array or struct of wide Int64 values is stored where narrow ones are declared, or the reverse.",
    message: (type) =>
      `this ${type} has the other form of Int64 than its destination (typemax(Int) and reinterpret give the wide form)`,
    hint: () =>
      'Compile with int64: "wide" (--int64 wide), or use a value within ±(2^53 − 1) in place of typemax(Int).',
  },
  "library-refusal": {
    about: "A library function cannot do what is asked of it with these types.",
    message: (cause) => cause,
    hint: (_, wayOut = "") => sentence(wayOut),
  },
  "intrinsic-misused": {
    about: "The library passed an intrinsic what it does not take.",
    message: (detail) => `the library cannot handle these arguments (${detail})`,
    hint: () => "Check their types. If they are right, the fault is in dotfuse: please report it.",
  },
  limit: {
    about: "The program is past one of the compiler's limits.",
    message: (what, limit) => `${what} is past the limit of ${limit}`,
    hint: () => "Hold the data in an array, or split the program.",
  },
  "export-unknown": {
    about: "An `export` line names something that the file does not define.",
    message: (name) => `${name} is exported but not defined`,
    hint: () => "Define it, or take it off the export line.",
  },
  "export-untyped": {
    about: "An exported function has a parameter that JavaScript cannot pass.",
    message: (name, parameter) =>
      `${name} is exported, but its parameter ${parameter} has no type that JavaScript can pass`,
    hint: (_, parameter) =>
      `Declare a number, string, array, tuple or struct type, as in ${parameter}::Vector{Float64}.`,
  },
  "export-shadowed": {
    about: "Two methods of an export take the same JavaScript values.",
    message: (call, winner) => `JavaScript cannot tell ${call} from ${winner}, which is defined first and wins`,
    hint: () => "Give one of them another name, or an element type with a typed array of its own, such as Int32.",
  },
  "export-clash": {
    about: "Two exports have the same name in JavaScript.",
    message: (name) => `two exports are both called ${name} in JavaScript`,
    hint: () => "Rename one. A ! becomes _, and a function f that returns a new array also exports fInto.",
  },
  "no-exports": {
    about: "A module exports nothing.",
    message: () => "this module exports nothing",
    hint: () => "Declare the types of all of a function's parameters, as in f(x::Vector{Float64}).",
  },
} satisfies Catalogue;
