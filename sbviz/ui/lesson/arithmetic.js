// Reads a typed answer as lessons/questions/arithmetic.py does. One table of cases tests both.

const LONGEST_ANSWER = 200;
const NAMING = /^(?:[a-z]?\s*[=≈]|about|base|class|bucket|position)|(?:pairs?|zeros|entries|ways|times|solutions|halves|vectors|bits|boxes|sums|classes|[x×]|ⁿ|\^n|\.)$/g;
const SPELLINGS = [
  [/(?<![\d.])\d{1,3}(?:[,\s]\d{3})+(?!\d)/g, (found) => found.replace(/\D/g, "")],
  [/[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, (found) => `^${found.normalize("NFKC")}`],
  [/\*\*/g, "^"],
  [/[×·x]/g, "*"],
  [/÷/g, "/"],
  [/[−–]/g, "-"],
  [/√/g, "sqrt"],
  [/∛/g, "cbrt"],
  [/log₂/g, "log2"],
];
const FUNCTIONS = ["sqrt", "cbrt", "log2"];
const NO_VALUE = "That has no value. Check its divisions, roots and logarithms.";

// Returns the value of `text`, or throws an error whose message names the cause.
function evaluate(text) {
  const fail = (words) => {
    throw new Error(words);
  };
  if (text.length > LONGEST_ANSWER) fail(`That is too long. Arithmetic may have up to ${LONGEST_ANSWER} characters.`);
  const bare = SPELLINGS.reduce((so, [pattern, spelled]) => so.replace(pattern, spelled), text.trim().toLowerCase().replace(NAMING, ""));
  const tokens = bare.match(/[0-9]+\.?[0-9]*|\.[0-9]+|sqrt|cbrt|log2|[a-z]+|\S/gu) ?? [];
  const take = (...wanted) => wanted.includes(tokens[0]) && tokens.shift();
  const expect = (pattern) => (pattern.test(tokens[0] ?? "") ? tokens.shift() : unexpected());
  const limited = (value) => {
    if (Number.isNaN(value)) fail(NO_VALUE);
    return Math.abs(value) > 1e100 ? fail("That is too large. Results may have up to 100 digits.") : value;
  };

  function unexpected() {
    if (!tokens.length) fail("That ends too early. A number or a closing bracket is missing.");
    if (tokens[0] === ",") fail("A comma can only separate thousands. Write decimals with a point.");
    fail(`“${tokens[0].slice(0, 20)}” cannot be read there. Type a number, or arithmetic with + - * / ^, brackets, sqrt, cbrt and log2.`);
  }

  function sum() {
    let value = product();
    for (let sign; (sign = take("+", "-")); ) value = limited(value + product() * (sign === "+" ? 1 : -1));
    return value;
  }

  function product() {
    let value = signed();
    for (let operator; (operator = take("*", "/")) || ["(", ...FUNCTIONS].includes(tokens[0]); ) {
      const factor = signed();
      value = limited(operator === "/" ? value / (factor || NaN) : value * factor);
    }
    return value;
  }

  function signed() {
    const sign = take("+", "-");
    if (sign) return signed() * (sign === "+" ? 1 : -1);
    const base = atom();
    if (!take("^")) return base;
    const exponent = signed();
    return limited(base === 0 && exponent < 0 ? NaN : base ** exponent);
  }

  function atom() {
    const name = take(...FUNCTIONS);
    if (name) {
      const value = Math[name](atom());
      return Number.isFinite(value) ? value : fail(NO_VALUE);
    }
    if (!take("(")) return Number(expect(/[0-9]/)) / (take("%") ? 100 : 1);
    const value = sum();
    expect(/\)/);
    return value;
  }

  const value = sum();
  return tokens.length ? unexpected() : value;
}
