"""Arrange a stored formula for print. Brackets and signs are decided here, for every medium."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from analysis.calc.result import ConditionTaken, Formula, Value, references, worked_out
from analysis.calc.units import UNITS, figures, with_unit

Values = Mapping[str, Value]
RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥"}


@dataclass(slots=True)
class Token:
    """`id` is the value that a symbol or a number stands for."""

    role: Literal["symbol", "number", "result", "operator", "word"]
    text: str
    id: str = ""


@dataclass(frozen=True)
class Bracket:
    inside: "Row"
    marks: str = "()"


@dataclass(frozen=True)
class Fraction:
    top: "Row"
    bottom: "Row"


@dataclass(frozen=True)
class Radical:
    inside: "Row"


@dataclass(frozen=True)
class Power:
    base: Token | Bracket
    exponent: str


Part = Token | Bracket | Fraction | Radical | Power
Row = list[Part]

# How tightly a row holds together. A number with a unit is a product.
SUM, SIGNED, PRODUCT, ATOM = range(4)
EQUALS = Token("operator", "=")


def split_symbol(symbol: str) -> tuple[str, str]:
    letters, _, subscript = symbol.partition("_")
    return letters, subscript


def _digits_for(value: Value, digits: int) -> int:
    """What was typed is shown whole, so that an elevation keeps its decimals."""
    typed_exactly = math.isclose(float(f"{value.value:.8g}"), value.value, rel_tol=1e-11)
    return 8 if value.role != "step" and typed_exactly else max(digits, value.least_figures)


def amount(value: Value, digits: int = 4) -> str:
    return with_unit(figures(value.value, _digits_for(value, digits)), value.unit)


def distinguishing_digits(first: Value, second: Value) -> int:
    """Enough figures to tell two values apart, so that 1.2996 is not shown as 1.300 beside 1.3."""
    a, b = (each.value * UNITS[each.unit].size for each in (first, second))
    if math.isclose(a, b, rel_tol=1e-8):
        return 4
    return next((n for n in range(4, 9) if abs(a - b) > 10 ** (1 - n) * max(abs(a), abs(b))), 9)


def _number(text: str, id: str = "") -> tuple[Row, int]:
    hold = SIGNED if text.startswith("−") else ATOM if text[-1].isdigit() else PRODUCT
    return [Token("number", text, id)], hold


def _arrange(
    formula: Formula, leaf: Callable[[str], tuple[Row, int]], times: str
) -> tuple[Row, int]:
    operation, *operands = formula
    if operation == "ref":
        return leaf(operands[0])
    if operation == "num" and math.isclose(operands[0], math.pi, rel_tol=1e-12) and not operands[1]:
        return [Token("word", "π")], ATOM
    if operation == "num":
        return _number(with_unit(figures(operands[0], 8), operands[1]))

    def operand(index: int, least: int = SUM) -> Row:
        row, hold = _arrange(operands[index], leaf, times)
        return row if hold >= least else [Bracket(row)]

    if operation in "+-":
        sign = Token("operator", operation.replace("-", "−"))
        return [*operand(0), sign, *operand(1, PRODUCT)], SUM
    if operation == "neg":
        return [Token("word", "−"), *operand(0, PRODUCT)], SIGNED
    if operation == "*":
        return [*operand(0, PRODUCT), Token("operator", times), *operand(1, PRODUCT)], PRODUCT
    if operation == "/":
        return [Fraction(operand(0), operand(1))], PRODUCT
    if operation == "^":
        base, exponent = operand(0, ATOM), figures(operands[1][1])
        if operands[0][0] in ("sin", "cos", "tan") and exponent == "2":
            return [Token("word", operands[0][0] + "²"), *base[1:]], ATOM
        single = base[0] if len(base) == 1 and isinstance(base[0], Token | Bracket) else None
        return [Power(single or Bracket(base), exponent)], PRODUCT
    if operation == "sqrt":
        return [Radical(operand(0))], ATOM
    if operation == "abs":
        return [Bracket(operand(0), "||")], ATOM
    while operation in ("min", "max") and any(each[0] == operation for each in operands):
        operands = [o for each in operands for o in (each[1:] if each[0] == operation else [each])]
    inside = operand(0)
    for index in range(1, len(operands)):
        inside += [Token("operator", ","), *operand(index)]
    return [Token("word", operation), Bracket(inside)], ATOM


def _told_apart(formula: Formula, values: Values, own: Value | None) -> dict[str, str]:
    """The symbol of each value. Those that share one add the words in which their ids differ."""
    ids = [*references(formula), *([own.id] if own else [])]
    symbols = {id: values[id].symbol for id in ids}
    for symbol, count in Counter(symbols.values()).items():
        if count > 1:
            words = {id: id.split(".") for id in symbols if values[id].symbol == symbol}
            cited = [each for id, each in words.items() if not (own and id == own.id)]
            shared = set.intersection(*map(set, cited if len(cited) > 1 else words.values()))
            letters, subscript = split_symbol(symbol)
            for id, its in words.items():
                tags = (word.replace("_", " ") for word in its if word not in shared)
                symbols[id] = f"{letters}_{','.join(filter(None, (subscript, *tags)))}".rstrip("_")
    return symbols


def in_symbols(formula: Formula, values: Values, own: Value | None = None) -> Row:
    """`own` is the step that it is the formula of."""
    symbols = _told_apart(formula, values, own)
    return _arrange(formula, lambda id: ([Token("symbol", symbols[id], id)], ATOM), "·")[0]


def in_numbers(formula: Formula, values: Values, digits: int = 4) -> Row:
    return _arrange(formula, lambda id: _number(amount(values[id], digits), id), "×")[0]


def _recomputed(formula: Formula, values: Values, digits: int) -> float:
    """What a checker gets from the printed numbers, in base units."""

    def printed(id: str) -> float:
        value = values[id]
        text = figures(value.value, _digits_for(value, digits))
        return float(text.replace("−", "-")) * UNITS[value.unit].size

    return worked_out(formula, printed)


def _digits_needed(step: Value, formula: Formula, values: Values) -> int:
    """Four figures, or more where terms nearly cancel and four would not give the result."""
    if step.id.endswith("_residual"):
        return 4
    exact = step.value * UNITS[step.unit].size
    for digits in range(4, 10):
        if abs(_recomputed(formula, values, digits) - exact) <= max(1e-3 * abs(exact), 1e-5):
            return digits
    return 10


def working(value: Value, values: Values) -> list[Row]:
    """The sides of a step's equation: symbol, formula, numbers and result, with none repeated."""
    sides: list[Row] = [[Token("symbol", value.symbol)]]
    formula = value.formula
    if formula and formula[0] == "root":
        residual = values.get(f"{value.id}_residual")
        words = [Token("word", "the root of ")]
        if residual:
            found = Token("number", amount(residual), residual.id)
            symbol = Token("symbol", residual.symbol, residual.id)
            left = Bracket([Token("word", "residual "), found])
            sides.append([*words, symbol, Token("word", " "), left])
        else:
            sides.append([*words, Token("word", "the equilibrium equation")])
    elif formula and formula[0] == "kernel":
        return [*sides, [Token("result", amount(value)), Token("word", ", found numerically")]]
    elif formula and formula[0] != "num":
        sides.append(in_symbols(formula, values, value))
        if formula[0] != "ref" and value.uses:
            sides.append(in_numbers(formula, values, _digits_needed(value, formula, values)))
    return [*sides, [Token("result", amount(value))]]


def condition_row(taken: ConditionTaken, values: Values) -> Row:
    relation = Token("operator", RELATIONS[taken.relation])
    symbols = [*in_symbols(taken.left, values), relation, *in_symbols(taken.right, values)]
    numbers = [*in_numbers(taken.left, values), relation, *in_numbers(taken.right, values)]
    return [*symbols, Token("word", "  "), Bracket(numbers, "[]")]


def on_one_line(fraction: Fraction) -> Row:
    """A fraction written with a slash."""

    def enclosed(row: Row, loose: str) -> Row:
        open_ended = any(isinstance(p, Token) and p.text in loose.split() for p in row)
        return [Bracket(row)] if open_ended else row

    bottom = fraction.bottom
    simple = len(bottom) == 1 and isinstance(bottom[0], Token) and bottom[0].text.isalnum()
    below = bottom if simple or (len(bottom) == 1 and _is_symbol(bottom[0])) else [Bracket(bottom)]
    return [*enclosed(fraction.top, "+ −"), Token("operator", "/"), *below]


def _is_symbol(part: Part) -> bool:
    return isinstance(part, Token) and part.role == "symbol"


def as_text(row: Row) -> str:
    return "".join(map(_text, row))


def _text(part: Part) -> str:
    if isinstance(part, Token):
        if part.role != "operator":
            return part.text
        return ", " if part.text == "," else f" {part.text} "
    if isinstance(part, Bracket):
        return part.marks[0] + as_text(part.inside) + part.marks[1]
    if isinstance(part, Fraction):
        return as_text(on_one_line(part))
    if isinstance(part, Radical):
        return f"√({as_text(part.inside)})"
    return f"{_text(part.base)}^{part.exponent}"
