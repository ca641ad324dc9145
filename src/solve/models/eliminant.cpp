#include "solve/models/eliminant.h"

#include <algorithm>
#include <limits>

#include "rgbound/algebra/division.h"
#include "rgbound/algebra/factor.h"
#include "rgbound/algebra/resultant.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "solve/models/invariants.h"

namespace rgbound::models {
namespace {

/// The only factor that is zero at the probe.
Polynomial only_zero(const Polynomials& factors, const Probe& probe, Context& context) {
    Polynomials zeros;
    for (const Polynomial& factor : factors) {
        if (probe.value(factor) == 0) insert(zeros, factor);
    }
    check_some_factor_vanishes(zeros, factors, context);
    if (zeros.size() != 1 || zeros.front().is_integer()) throw Unlucky();
    return zeros.front();
}

}  // namespace

Residue Probe::value(const Polynomial& p) const {
    std::map<Variable, Residue> values = spare;
    for (const Variable v : variables(p)) {
        if (!values.contains(v)) values[v] = jet->value(v);
    }
    return jet->field().evaluate(p, [&](Variable v) { return values.at(v); });
}

Polynomial vanishing_factor(const Polynomials& factors, Variable own, const Probe& probe, Context& context) {
    // Most extraneous factors are free of `own`, so they go with the content and need no factoring.
    Polynomials coefficients = coefficients_in(only_zero(factors, probe, context), own);
    const Polynomial content = take_content(coefficients, context);
    if (coefficients.size() == 1 || probe.value(content) == 0) throw Unlucky();
    Polynomial primitive = polynomial_in(own, coefficients);
    constexpr std::uint64_t steps_per_word = 30;
    context.budget.spend(steps_per_word * primitive.size());
    if (is_evidently_irreducible(coefficients)) return primitive;
    constexpr std::uint64_t steps_to_factor_a_word = 1000;  // paid first, since FLINT cannot be stopped
    context.budget.spend(steps_to_factor_a_word * primitive.size());
    Workspace uncached{.arithmetic = context.arithmetic};  // the run's cache would keep each large polynomial
    Polynomials irreducible;
    for (const Factor& f : factor(primitive, uncached).factors) irreducible.push_back(f.base);
    return only_zero(irreducible, probe, context);
}

Polynomial with_root(const Polynomial& a, const Polynomial& b, Variable v, Context& context) {
    // Renaming v to the greatest variable makes it the main one of both.
    constexpr Variable top = std::numeric_limits<Variable>::max();
    const auto lifted = [v](const Polynomial& p) { return polynomial_in(top, coefficients_in(p, v)); };
    const Override no_quotient(context.witnesses, false);
    return polynomial_in(v, coefficients_in(pseudo_divide(lifted(a), lifted(b), context).remainder, top));
}

Polynomial eliminant(const Polynomial& a, const Polynomial& b, Variable v, Variable own, const Probe& probe,
                     Context& context) {
    const std::size_t degree = degree_in(a, v);
    if (degree == 0) return a;
    if (degree_in(b, v) == 1) return vanishing_factor({with_root(a, b, v, context)}, own, probe, context);
    if (degree == 1) return vanishing_factor({with_root(b, a, v, context)}, own, probe, context);
    if (std::max(degree, degree_in(b, v)) > most_rows) throw Unsuited();
    return vanishing_factor(resultant_factors(a, b, v, context), own, probe, context);
}

}  // namespace rgbound::models
