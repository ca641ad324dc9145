#pragma once

#include "reader.h"

// From formulas to polynomials, in which each inverse, exponential and logarithm is a new unknown.
namespace rgbound_verify {

/// With the principal logarithm these are the principal values. `abs` and `cbrt` need a real u.
inline const std::map<std::string_view, std::string_view>& functions_of_u() {
    static const std::map<std::string_view, std::string_view> meanings{{"sqrt", "u^(1/2)"},
                                                                       {"cbrt", "u/(u^2)^(1/3)"},
                                                                       {"abs", "sqrt(u^2)"},
                                                                       {"sinh", "(exp(u) - 1/exp(u))/2"},
                                                                       {"cosh", "(exp(u) + 1/exp(u))/2"},
                                                                       {"sin", "-I*sinh(I*u)"},
                                                                       {"cos", "cosh(I*u)"},
                                                                       {"tan", "sin(u)/cos(u)"},
                                                                       {"cot", "cos(u)/sin(u)"},
                                                                       {"sec", "1/cos(u)"},
                                                                       {"csc", "1/sin(u)"},
                                                                       {"tanh", "sinh(u)/cosh(u)"},
                                                                       {"coth", "cosh(u)/sinh(u)"},
                                                                       {"sech", "1/cosh(u)"},
                                                                       {"csch", "1/sinh(u)"},
                                                                       {"asin", "-I*log(I*u + sqrt(1 - u^2))"},
                                                                       {"acos", "pi/2 - asin(u)"},
                                                                       {"atan", "-I*atanh(I*u)"},
                                                                       {"acot", "atan(1/u)"},
                                                                       {"asinh", "log(u + sqrt(u^2 + 1))"},
                                                                       {"acosh", "log(u + sqrt(u + 1)*sqrt(u - 1))"},
                                                                       {"atanh", "(log(1 + u) - log(1 - u))/2"},
                                                                       {"acoth", "atanh(1/u)"}};
    return meanings;
}

inline Polynomial negative(const Polynomial& p) { return product(constant(-1), p); }
inline Polynomial difference(Polynomial a, const Polynomial& b) { return product(constant(-1), b, std::move(a)); }

inline Polynomial whole_power(const Polynomial& p, const Integer& n) {
    require_format(n <= 1000, "an exponent is too large");
    Polynomial result = constant(1);
    for (int i = 0; i < n; ++i) result = product(result, p);
    return result;
}

/// The functions that some formulas hold, and what is true of them wherever the formulas are defined.
class Tower {
public:
    /// The new unknowns, by the kind of the function and its argument. The certificate only chooses their names.
    using NewNames = std::map<std::pair<std::string, Polynomial>, Variable>;

    System known;
    /// For the statement: what the formulas were taken to mean, since the conditions are those of the meanings.
    Names remarks;
    /// The unknowns that the formulas hold.
    Names unknowns;

    Tower(const NewNames& names, Reader& reader) : names_(names), reader_(reader) {}

    Polynomial inverse(const Polynomial& a) {
        require(!a.empty(), "a denominator, or the argument of a logarithm or root, is 0");
        const Polynomial w = unknown_for("inverse", a);
        assume(product(a, w, constant(-1)), true);
        assume(a, false);
        return with_slope(w, a, negative(product(w, w)));
    }

    Polynomial exp(const Polynomial& a) {
        const Polynomial w = unknown_for("exp", a);
        assume(w, false);
        exponentials_[w] = {a, w};
        return with_slope(w, a, w);
    }

    Polynomial log(const Polynomial& a) {
        const Polynomial w = unknown_for("log", a);
        exponentials_[w] = {w, a};
        return with_slope(w, a, inverse(a));
    }

    Polynomial i() {
        const Polynomial w = unknown_for("I", {});
        assume(product(w, w, constant(1)), true);
        return with_slope(w, {}, {});
    }

    Polynomial pi() {
        const Polynomial w = unknown_for("pi", {});
        assume(w, false);
        exponentials_[w] = {product(product(w, i()), inverse(constant(2))), i()};
        return with_slope(w, {}, {});
    }

    Polynomial power(const Polynomial& u, const Polynomial& v) {
        if (!variables(v).empty()) {
            remarks.insert("u^v means exp(v*log(u)), unless v is an integer in digits");
            return exp(product(v, log(u)));
        }
        const Integer n = v.empty() ? 0 : v.begin()->second;
        return whole_power(n < 0 ? inverse(u) : u, abs(n));
    }

    void assume(Polynomial p, bool is_zero) { known.add(reader_.store(std::move(p)), is_zero); }

    /// The partial derivative by y, through the functions.
    [[nodiscard]] Polynomial through(const Polynomial& p, Variable y) const {
        Polynomial sum = partial(p, y);
        for (const Variable v : variables(p)) {
            if (!slopes_.contains(polynomial_of(v))) continue;
            const auto& [argument, slope] = slopes_.at(polynomial_of(v));
            sum = product(product(partial(p, v), slope), through(argument, y), std::move(sum));
        }
        return sum;
    }

    /// Each exponential, logarithm and π has a pair with exp(a) = b. If the first result, Σ n·a, is zero, then ∏ bⁿ
    /// = 1. The second result says that without denominators.
    [[nodiscard]] std::pair<Handle, Handle> law_of_exponents(const Point& multiples) const {
        Polynomial sum;
        std::array sides{constant(1), constant(1)};
        for (const auto& [w, n] : multiples) {
            require(exponentials_.contains(polynomial_of(w)), "a name is no exponential or logarithm of this solution");
            const auto& [a, b] = exponentials_.at(polynomial_of(w));
            sum = product(constant(n), a, std::move(sum));
            Polynomial& side = n > 0 ? sides[0] : sides[1];
            side = product(side, whole_power(b, abs(n)));
        }
        return {reader_.store(std::move(sum)), reader_.store(difference(sides[0], sides[1]))};
    }

    /// The converse of that law holds for logarithms of positive integers, with one more on each side.
    void require_same_branch(const Point& multiples) const {
        std::set<Integer> others;
        for (const auto& [w, n] : multiples) {
            const auto& [a, b] = exponentials_.at(polynomial_of(w));
            require(a == polynomial_of(w), "a name is no logarithm");
            const bool is_positive = variables(b).empty() && b.begin()->second > 0;
            require(is_positive || (abs(n) == 1 && others.insert(n).second),
                    "the branches of the logarithms may differ");
        }
    }

private:
    [[nodiscard]] Polynomial unknown_for(const std::string& kind, const Polynomial& a) const {
        require(names_.contains({kind, a}), "a formula holds a function that has no name");
        return polynomial_of(names_.at({kind, a}));
    }

    /// The chain rule: δw = slope·δa.
    Polynomial with_slope(const Polynomial& w, const Polynomial& a, const Polynomial& slope) {
        slopes_[w] = {a, slope};
        for (const Operator& delta : reader_.notation.derivations())
            assume(difference(derivative(w, delta), product(slope, derivative(a, delta))), true);
        return w;
    }

    const NewNames& names_;
    Reader& reader_;
    /// Both are by the new unknown.
    std::map<Polynomial, std::pair<Polynomial, Polynomial>> slopes_;
    std::map<Polynomial, std::pair<Polynomial, Polynomial>> exponentials_;
};

/// Reads one text. docs/certified-solutions.md has the grammar.
class FormulaReader {
public:
    using Values = std::map<std::string, Polynomial, std::less<>>;

    /// The notation has the names that the text may use. Those among `values` stand for their values.
    FormulaReader(std::string_view text, const Notation& notation, const Values& values, Tower& tower, int depth = 0)
        : scanner_(text), notation_(notation), values_(values), tower_(tower), depth_(depth) {}

    std::pair<Polynomial, Polynomial> equation() {
        Polynomial left = sum();
        require_format(scanner_.take("="), "a '=' is missing");
        return {std::move(left), whole()};
    }

    /// Of `name = formula`. The name must be new, so that the line can only give it a value.
    std::pair<std::string, Polynomial> definition() {
        may_hold_derivatives_ = true;
        const std::string name(scanner_.name());
        require_format(notation_.is_unknown(name) && scanner_.take("="), "a definition does not begin with an unknown");
        const Polynomial value = whole();
        require_format(tower_.unknowns.insert(name).second,
                       "a defined name occurs in a block, or before it has a value");
        return {name, value};
    }

    Polynomial whole() {
        Polynomial value = sum();
        scanner_.finish();
        return value;
    }

private:
    Polynomial sum() {
        require_format(++depth_ < 200, "a formula is nested too deeply");
        Polynomial value;
        bool is_negative = scanner_.take("-");
        do {
            value = product(constant(is_negative ? -1 : 1), term(), std::move(value));
            is_negative = scanner_.take("-");
        } while (is_negative || scanner_.take("+"));
        --depth_;
        return value;
    }

    Polynomial term() {
        Polynomial value = factor();
        for (bool divides = false; (divides = scanner_.take("/")) || scanner_.take("*");)
            value = product(value, divides ? tower_.inverse(factor()) : factor());
        return value;
    }

    Polynomial factor() {
        const Polynomial base = atom();
        return scanner_.take("^") ? tower_.power(base, atom()) : base;
    }

    Polynomial atom() {
        if (scanner_.at_digit()) return constant(scanner_.integer());
        if (scanner_.take("(")) return in_brackets();
        Scanner from_name = scanner_;
        const std::string name(scanner_.name());
        if (notation_.is_unknown(name)) tower_.unknowns.insert(name);
        if (notation_.is_unknown(name) && sees_derivative()) {
            require_format(may_hold_derivatives_, "a solution holds a derivative");
            return polynomial_of(notation_.variable(scanner_ = from_name));
        }
        if (values_.contains(name)) return values_.at(name);
        if (notation_.declares(name)) return notation_.polynomial(name);
        if (name == "I" || name == "pi") return name == "I" ? tower_.i() : tower_.pi();
        require_format(scanner_.take("("), "a name is not declared");
        return function(name, in_brackets());
    }

    Polynomial in_brackets() {
        Polynomial value = sum();
        require_format(scanner_.take(")"), "a ')' is missing");
        return value;
    }

    /// y^(4) is a derivative, and y^(1/3) a power.
    [[nodiscard]] bool sees_derivative() const {
        Scanner ahead = scanner_;
        return ahead.take("'") || ahead.take("[") ||
               (ahead.take("^") && ahead.take("(") && ahead.at_digit() && ahead.integer() >= 0 && ahead.take(")"));
    }

    Polynomial function(const std::string& name, const Polynomial& u) {
        if (name == "exp" || name == "log") return name == "exp" ? tower_.exp(u) : tower_.log(u);
        if (name == "sqrt" && u.empty()) return u;
        require_format(functions_of_u().contains(name), "a function is unknown");
        const std::string meaning(functions_of_u().at(name));
        tower_.remarks.insert(name + "(u) means " + meaning +
                              (name == "abs" || name == "cbrt" ? ", and u must be real" : ""));
        return FormulaReader(meaning, {"", false}, {{"u", u}}, tower_, depth_).whole();
    }

    Scanner scanner_;
    const Notation& notation_;
    const Values& values_;
    Tower& tower_;
    int depth_;
    bool may_hold_derivatives_ = false;
};

}  // namespace rgbound_verify
