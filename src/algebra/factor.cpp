#include "rgbound/algebra/factor.h"

#include <algorithm>
#include <array>
#include <map>

#include "algebra/hints.h"
#include "rgbound/algebra/division.h"
#include "rgbound/algebra/errors.h"
#include "rgbound/algebra/modular.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/univariate.h"

namespace rgbound {
namespace {

void fold_integers(const Polynomial& p, Polynomial& common) {
    if (p.is_integer()) {
        common = integer_gcd(common, p);
        return;
    }
    for (const Polynomial& coefficient : p.coefficients()) {
        if (common.is_one()) return;
        fold_integers(coefficient, common);
    }
}

/// Collects the nonzero coefficients of p in its variables from `bound` up, unless one of them is an integer.
bool collect_below(const Polynomial& p, Variable bound, Polynomials& found) {
    if (p.is_integer()) return p.is_zero();
    if (p.main_variable() < bound) {
        found.push_back(p);
        return true;
    }
    const auto coefficients = p.coefficients();
    return std::all_of(coefficients.begin(), coefficients.end(),
                       [&](const Polynomial& c) { return collect_below(c, bound, found); });
}

/// The greatest e such that v^e divides p ≠ 0.
std::size_t valuation(const Polynomial& p, Variable v) {
    if (p.main_variable() < v) return 0;
    std::size_t least = SIZE_MAX;
    for (std::size_t i = 0; i <= p.degree() && least > 0; ++i) {
        if (p.coefficients()[i].is_zero()) continue;
        if (p.main_variable() == v) return i;
        least = std::min(least, valuation(p.coefficients()[i], v));
    }
    return least;
}

Polynomial gcd_with_term(const Polynomial& term, const Polynomial& p) {
    Polynomial common = integer_gcd(integer_content(term), integer_content(p));
    for (const Polynomial* rest = &term; !rest->is_integer(); rest = &rest->initial()) {
        const Variable v = rest->main_variable();
        common = common * Polynomial::variable(v, std::min(rest->degree(), valuation(p, v)));
    }
    return common;
}

/// A common divisor of all the coefficients. The smallest come first, since their gcd is often the result.
Polynomial common_divisor(Polynomials coefficients) {
    std::ranges::stable_sort(coefficients, {}, &Polynomial::size);
    Polynomial common;
    for (const Polynomial& coefficient : coefficients) {
        common = gcd(common, coefficient);
        if (common.is_one()) break;
    }
    return common;
}

/// The greatest of the variables in which p has its least positive degree.
Variable variable_of_least_degree(const Polynomial& p) {
    const std::map<Variable, std::size_t> all = degrees(p);
    const auto is_lower = [](const auto& a, const auto& b) { return a.second < b.second; };
    return std::min_element(all.rbegin(), all.rend(), is_lower)->first;
}

/// Adds the factors of a p that no integer and no variable divides, and whose leading integer is positive.
void add_factors(const Polynomial& p, std::vector<Factor>& factors, Budget& budget) {
    if (p.is_integer()) return;
    const Variable v = variable_of_least_degree(p);
    const Polynomials coefficients = coefficients_in(p, v);
    const Polynomial content = common_divisor(coefficients);
    if (!content.is_one()) {
        add_factors(content, factors, budget);
        add_factors(divide_exactly(p, content), factors, budget);
    } else if (is_evidently_irreducible(coefficients)) {
        factors.push_back({p});
    } else {
        std::ranges::copy(hints::factor(p).factors, std::back_inserter(factors));
        constexpr std::uint64_t steps_per_word = 50;
        budget.spend(steps_per_word * p.size(), 0);  // factor_over_field tells the listener
    }
}

Factorization factor_afresh(const Polynomial& p, Budget& budget) {
    Factorization result{.whole = p, .unit = integer_content(p) * leading_sign(p)};
    Polynomial rest = divide_exactly(p, result.unit);
    for (const Variable v : variables(p)) {
        const std::size_t exponent = valuation(rest, v);
        if (exponent == 0) continue;
        result.factors.push_back({Polynomial::variable(v), exponent});
        rest = divide_exactly(rest, Polynomial::variable(v, exponent));
    }
    add_factors(rest, result.factors, budget);
    std::sort(result.factors.begin(), result.factors.end(),
              [](const Factor& a, const Factor& b) { return a.base < b.base; });
    return result;
}

}  // namespace

// A factor of degree d has an image of degree d at each point modulo a prime, so there is none if no d is a sum of
// degrees of factors at all the points tried.
bool is_evidently_irreducible(const Polynomials& coefficients) {
    constexpr std::size_t highest_degree = 64;
    constexpr std::uint64_t points = 8;
    const std::size_t degree = coefficients.size() - 1;
    if (degree == 1 || degree >= highest_degree) return degree == 1;
    std::uint64_t possible = (std::uint64_t{1} << degree) - 2;
    // Small primes make the images quick to factor.
    constexpr std::array<Residue, points> primes{101, 103, 107, 109, 113, 127, 131, 137};
    for (std::uint64_t seed = 0; seed < points && possible != 0; ++seed) {
        const PrimeField field{primes[seed]};
        std::vector<Residue> image;
        for (const Polynomial& c : coefficients)
            image.push_back(field.evaluate(c, [&](Variable v) { return field.arbitrary(v, seed); }));
        if (image.back() == 0) continue;
        std::uint64_t sums = 1;
        for (const std::size_t d : field.factor_degrees(image)) sums |= sums << d;
        possible &= sums;
    }
    return possible == 0;
}

Polynomial Factorization::expand() const {
    Polynomial result = unit;
    for (const auto& [base, exponent] : factors) result = result * pow(base, exponent);
    return result;
}

Polynomial integer_content(const Polynomial& p) {
    Polynomial common;
    fold_integers(p, common);
    return common;
}

Polynomial gcd(const Polynomial& a, const Polynomial& b) {
    if (a.is_zero()) return b * leading_sign(b);
    if (b.is_zero()) return a * leading_sign(a);
    if (a.term_count() == 1) return gcd_with_term(a, b);
    if (b.term_count() == 1) return gcd_with_term(b, a);
    if (try_divide(b, a)) return a * leading_sign(a);
    return hints::gcd(a, b);
}

Polynomial content_below(const Polynomial& p, Variable bound) {
    Polynomials coefficients;
    if (!collect_below(p, bound, coefficients)) return integer_content(p) * leading_sign(p);
    return common_divisor(std::move(coefficients)) * leading_sign(p);
}

Polynomial primitive_part(const Polynomial& p) { return divide_exactly(p, content_below(p, p.main_variable())); }

Factorization factor(const Polynomial& p, Workspace& workspace) {
    expect(!p.is_zero(), "zero has no factorization");
    if (p.is_integer()) return {p, p};
    const ArithmeticScope scope(workspace);
    auto& known = workspace.known_factorizations;
    if (const auto found = known.find(p); found != known.end()) return found->second;

    constexpr std::size_t most_remembered = 1U << 14U;
    if (known.size() > most_remembered) known.clear();
    workspace.budget.admit(p);
    Factorization result = factor_afresh(p, workspace.budget);
    known.emplace(p, result);
    for (const Factor& f : result.factors) known.emplace(f.base, Factorization{f.base, 1, {{f.base}}});
    return result;
}

}  // namespace rgbound
