#include "decompose/cases.h"

#include <algorithm>

#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/units.h"

namespace rgbound {
namespace {

Polynomials reported_factors(const Polynomial& p, Context& context) {
    const Factorization factorization = factor_over_field(p, context);
    context.report(&Observer::factored, factorization);
    return bases(factorization);
}

}  // namespace

std::optional<Polynomial> Cases::settle_on_factor(const Polynomial& f, Context& context) {
    if (!context.simplifies()) return f;
    Polynomials factors = reported_factors(f, context);
    std::erase_if(factors, [&](const Polynomial& g) { return contains(rest.H, g); });
    if (factors.empty()) return std::nullopt;
    std::erase(rest.F, f);
    for (std::size_t i = 0; i + 1 < factors.size(); ++i) {
        context.count("factor branch");
        branches.push_back({factors[i], {with(rest.F, factors[i]), rest.C, rest.H}});
        insert(rest.H, factors[i]);
    }
    insert(rest.F, factors.back());
    return factors.back();
}

void Cases::assume_nonzero(const Polynomial& h, Context& context) {
    if (in_field(h)) return;
    for (const Polynomial& p : reported_factors(h, context)) {
        if (context.simplifies() ? contains(rest.H, p) : std::ranges::count(branches, p, &Branch::zero) > 0) continue;
        context.count("degenerate branch");
        branches.push_back({p, {with(rest.F, p), rest.C, rest.H}});
        if (context.simplifies()) insert(rest.H, p);
    }
}

void Cases::assume_regular(const Polynomial& f, Context& context) {
    assume_nonzero(f.initial(), context);
    if (f.degree() > 1) assume_nonzero(separant(f), context);
}

}  // namespace rgbound
