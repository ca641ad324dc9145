#include "judge/solution/formula.h"

#include <numeric>

#include "rgbound/algebra/numbers.h"
#include "rgbound/text/detail/decimal.h"
#include "rgbound/text/detail/words.h"

namespace rgbound::solution {
namespace {

using Kind = Formula::Kind;

constexpr std::size_t deepest_formula = 2000;
constexpr std::int64_t highest_exponent = 10'000;

Fraction in_lowest_terms(const Fraction& f) {
    Budget unlimited;
    return lowest_terms(f, unlimited);
}

bool is_number(const Formula& f) { return f->kind == Kind::number; }

std::int64_t small_exponent(const Polynomial& n) {
    if (!n.is_small() || std::abs(n.small_value()) > highest_exponent) throw Undecided("an exponent is too large");
    return n.small_value();
}

Formula whole_power(const Formula& u, std::int64_t n) {
    if (n == 0 || n == 1) return n == 0 ? 1 : u;
    const Fraction& x = u->number;
    const bool is_folded = is_number(u) && (n > 0 || !u.is(0)) && x.numerator.is_small() && x.denominator.is_small();
    if (!is_folded) return Formula({Kind::power, {u}, n});
    const Fraction raised{pow(x.numerator, std::abs(n)), pow(x.denominator, std::abs(n))};
    return n > 0 ? raised : Fraction{raised.denominator, raised.numerator};
}

/// Gives `rule` each part of f in turn, with what it made of that part's operands.
Formula transformed(const Formula& f, const std::function<Formula(const Formula&, const Formulas&)>& rule) {
    std::map<Formula, Formula> made;
    for (const Formula& part : parts_of({f})) {
        Formulas operands;
        for (const Formula& operand : part->operands) operands.push_back(made.at(operand));
        made.emplace(part, rule(part, operands));
    }
    return made.at(f);
}

void collect_parts(const Formula& f, std::set<Formula>& seen, Formulas& parts) {
    if (!seen.insert(f).second) return;
    for (const Formula& operand : f->operands) collect_parts(operand, seen, parts);
    parts.push_back(f);
}

// From trees.

Formula square_root(const Formula& u) { return power(u, Fraction{1, 2}); }
Formula imaginary_unit() { return square_root(-1); }
Formula number_pi() { return -imaginary_unit() * logarithm(-1); }

Formula decimal(std::string text) {
    const auto [digits, exponent] = io::decimal_of(std::move(text));
    return Fraction{integer_from_digits(digits)} * power(10, exponent);
}

/// sin, cos, tan, cot, sec or csc, perhaps with an h.
Formula angle_function(std::string_view name, const Formula& u) {
    const Formula unit = name.ends_with('h') ? 1 : imaginary_unit();
    const Formula w = exponential(unit * u);
    const Formula sine = (w - 1 / w) / (2 * unit);
    const Formula cosine = (w + 1 / w) / 2;
    name = name.substr(0, 3);
    const Formula top = io::among(name, "sin tan") ? sine : io::among(name, "cos cot") ? cosine : 1;
    return top / (io::among(name, "csc cot") ? sine : io::among(name, "sec tan") ? cosine : 1);
}

/// With the principal logarithm these are the principal values. abs and cbrt continue the real functions.
Formula function_of(std::string_view name, const Formula& u, const Reading& reading) {
    const Formula i = imaginary_unit();
    const auto root = [&](const Formula& radicand) { return square_root(reading.radicand(radicand)); };
    if (name == "exp") return exponential(u);
    if (name == "log") return logarithm(u);
    if (name == "sqrt") return root(u);
    if (name == "abs") {
        reading.require_real(u);
        return root(u * u);
    }
    if (name == "cbrt") return reading.radicand(u).is(0) ? 0 : u / power(u * u, Fraction{1, 3});
    if (name == "asin") return -i * logarithm(i * u + root(1 - u * u));
    if (name == "acos") return number_pi() / 2 - function_of("asin", u, reading);
    if (name == "atan") return function_of("atanh", i * u, reading) / i;
    if (name == "acot") return function_of("atan", 1 / u, reading);
    if (name == "asinh") return logarithm(u + root(u * u + 1));
    if (name == "acosh") return logarithm(u + root(u + 1) * root(u - 1));
    if (name == "atanh") return (logarithm(1 + u) - logarithm(1 - u)) / 2;
    if (name == "acoth") return function_of("atanh", 1 / u, reading);
    if (io::among(name, "sin cos tan cot sec csc sinh cosh tanh coth sech csch")) return angle_function(name, u);
    throw Undecided(io::in_quotes(name) + " is no elementary function that rgbound knows");
}

Formula node_formula(const io::Node& node, const Formulas& operands, const Reading& reading) {
    using io::Operation;
    switch (node.operation) {
        case Operation::number:
            return decimal(std::string(node.text));
        case Operation::name:
            return reading.name(node.text).value_or(node.text == "I" ? imaginary_unit() : number_pi());
        case Operation::negate:
            return -operands[0];
        case Operation::add:
            return std::accumulate(operands.begin(), operands.end(), Formula());
        case Operation::multiply:
            return operands[0] * operands[1];
        case Operation::divide:
            return operands[0] / operands[1];
        case Operation::power:
            return power(operands[1]->number.denominator.is_one() ? operands[0] : reading.radicand(operands[0]),
                         operands[1]);
        case Operation::differentiate: {
            Formula f = operands[0];
            for (std::uint32_t k = 0; k < node.order; ++k) f = reading.derivative(f, node.text);
            return f;
        }
        default:
            return function_of(node.text, operands.empty() ? 0 : operands[0], reading);
    }
}

}  // namespace

Formula::Formula(Node node) {
    for (const Formula& operand : node.operands) node.depth = std::max(node.depth, operand->depth + 1);
    if (node.depth > deepest_formula) throw Undecided("a formula is too long");
    node_ = std::make_shared<const Node>(std::move(node));
}

Formula::Formula(const Fraction& number)
    : Formula(Node{.kind = Kind::number, .number = number.denominator.is_one() ? number : in_lowest_terms(number)}) {}

Formula operator+(const Formula& a, const Formula& b) {
    if (a.is(0) || b.is(0)) return a.is(0) ? b : a;
    if (!is_number(a) || !is_number(b)) return Formula({Kind::sum, {a, b}});
    Budget unlimited;
    return sum_of(a->number, b->number, unlimited);
}

Formula operator*(const Formula& a, const Formula& b) {
    if (a.is(0) || b.is(1)) return a;
    if (b.is(0) || a.is(1)) return b;
    if (!is_number(a) || !is_number(b)) return Formula({Kind::product, {a, b}});
    Budget unlimited;
    return product_of(a->number, b->number, unlimited);
}

Formula operator-(const Formula& a) { return -1 * a; }
Formula operator-(const Formula& a, const Formula& b) { return a + -b; }
Formula operator/(const Formula& a, const Formula& b) { return b.is(0) ? whole_power(b, -1) : a * whole_power(b, -1); }

Formula power(const Formula& u, const Formula& v) {
    if (!is_number(v)) return exponential(v * logarithm(u));
    const std::int64_t p = small_exponent(v->number.numerator);
    const std::int64_t q = small_exponent(v->number.denominator);
    if (q == 1 || u.is(0)) return whole_power(u, p);
    return exponential(v * Formula({Kind::log, {u}, q}));
}

Formula exponential(const Formula& u) { return u.is(0) ? 1 : Formula({Kind::exp, {u}}); }
Formula logarithm(const Formula& u) { return Formula({Kind::log, {u}}); }

Formula derivative(const Formula& f, const Images& images) {
    return transformed(f, [&](const Formula& part, const Formulas& d) -> Formula {
        const Formulas& u = part->operands;
        if (part->kind == Kind::variable) return images(part->variable);
        if (std::ranges::all_of(d, [](const Formula& du) { return du.is(0); })) return 0;
        if (part->kind == Kind::sum) return d[0] + d[1];
        if (part->kind == Kind::product) return d[0] * u[1] + u[0] * d[1];
        if (part->kind == Kind::power) return part->degree * d[0] * whole_power(u[0], part->degree - 1);
        return part->kind == Kind::exp ? d[0] * part : d[0] / u[0];
    });
}

Formula partial(const Formula& f, Variable x) {
    return derivative(f, [x](Variable v) { return v == x ? 1 : 0; });
}

Formula substituted(const Formula& f, Variable x, const Formula& value) {
    return transformed(f, [&](const Formula& part, const Formulas& u) {
        if (u.empty()) return part->variable == x ? value : part;
        if (part->kind == Kind::sum) return u[0] + u[1];
        if (part->kind == Kind::product) return u[0] * u[1];
        return Formula({part->kind, u, part->degree});
    });
}

Formula conjugate(const Formula& f, const std::function<bool(const Formula&)>& is_on_cut) {
    return transformed(f, [&](const Formula& part, const Formulas& u) {
        if (is_root(part)) {
            // The tower does not see exp(-log(-1)/2) = -I inside a logarithm.
            const Formula& log = part->operands[0]->operands[1];
            if (log->degree == 2 && is_number(log->operands[0]) && is_on_cut(log->operands[0]) &&
                part->operands[0]->operands[0]->number.denominator == 2)
                return -part;
        }
        const Formula mirrored = u == part->operands ? part : Formula({part->kind, u, part->degree});
        return part->kind == Kind::log && is_on_cut(part->operands[0]) ? mirrored - 2 * logarithm(-1) : mirrored;
    });
}

Formula formula_of(const Polynomial& p, const Images& images) {
    if (p.is_integer()) return Fraction{p};
    const Formula x = images(p.main_variable());
    Formula sum;
    std::int64_t exponent = 0;
    for (const Polynomial& c : p.coefficients()) sum = sum + formula_of(c, images) * whole_power(x, exponent++);
    return sum;
}

Formulas parts_of(const Formulas& formulas) {
    std::set<Formula> seen;
    Formulas parts;
    for (const Formula& f : formulas) collect_parts(f, seen, parts);
    return parts;
}

std::set<Variable> variables_in(const Formulas& formulas) {
    std::set<Variable> found;
    for (const Formula& part : parts_of(formulas)) {
        if (part->kind == Kind::variable) found.insert(part->variable);
    }
    return found;
}

Formulas branching_parts(const Formulas& formulas) {
    Formulas parts = parts_of(formulas);
    std::erase_if(parts, [](const Formula& f) { return f->kind != Kind::log || variables_in({f}).empty(); });
    return parts;
}

bool is_root(const Formula& f) {
    if (f->kind != Kind::exp) return false;
    const Formula& u = f->operands[0];
    return u->kind == Kind::product && is_number(u->operands[0]) && u->operands[1]->kind == Kind::log;
}

Formula formula_of(const io::Tree& tree, io::Expression root, const Reading& reading) {
    Formulas stack;
    tree.walk(root, [&](io::Expression e) {
        if (tree[e].operation == io::Operation::applied)
            throw Undecided(io::in_quotes(tree[e].text) + " is no elementary function of one argument");
        const auto first = stack.end() - static_cast<std::ptrdiff_t>(tree.operands(e).size());
        const Formula value = node_formula(tree[e], Formulas(first, stack.end()), reading);
        stack.erase(first, stack.end());
        stack.push_back(value);
    });
    return stack.back();
}

}  // namespace rgbound::solution
