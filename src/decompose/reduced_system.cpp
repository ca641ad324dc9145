#include "decompose/reduced_system.h"

#include "rgbound/algebra/sets.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/units.h"

namespace rgbound {
namespace {

constexpr std::string_view zero_inequation = "an inequation reduces to zero";
constexpr std::string_view unit_equation = "an equation reduces to a nonzero element of k";
constexpr std::string_view nonzero_equation = "an equation reduces to a product of inequations";

void add_inequation(const Polynomial& h, Polynomials& H, Context& context) {
    if (in_field(h) || contains(H, h)) return;
    const Factorization factorization = factor_over_field(h, context);
    context.report(&Observer::factored, factorization);
    for (const Factor& f : factorization.factors) insert(H, f.base);
}

/// Returns false if the equation cannot vanish.
bool add_equation(const Polynomial& g, ReducedSystem& system, Context& context) {
    if (g.is_zero()) return true;
    const Factorization factorization = context.simplifies() ? split_known(g, system.H) : split_unit(g);
    context.report(&Observer::factored, factorization);
    const Polynomial& rest = factorization.factors.back().base;
    if (context.simplifies() && contains(system.H, rest)) return false;
    insert(system.F, rest);
    return true;
}

std::string_view fill(ReducedSystem& system, const Polynomials& G, const Polynomials& H, const Polynomials& more,
                      const Reducer& reduce, Context& context) {
    for (const Polynomial& h : H) {
        if (system.inequations.emplace_back(reduce(h)).value.is_zero()) return zero_inequation;
    }
    for (const Polynomial& g : G) {
        const Polynomial& r = system.equations.emplace_back(reduce(g)).value;
        if (in_field(r) && !r.is_zero()) return unit_equation;
    }
    for (const Remainder& h : system.inequations) add_inequation(h.value, system.H, context);
    for (const Polynomial& h : more) add_inequation(h, system.H, context);
    for (const Remainder& g : system.equations) {
        if (!add_equation(g.value, system, context)) return nonzero_equation;
    }
    return {};
}

}  // namespace

Remainder reported_remainder(Reduction reduction, Context& context) {
    context.report(&Observer::reduced, reduction);
    Polynomial value = reduction.remainder();
    return {std::move(reduction), std::move(value)};
}

ReducedSystem reduce_system(const Polynomials& G, const Polynomials& H, const Polynomials& more, const Reducer& reduce,
                            Context& context) {
    ReducedSystem system;
    system.contradiction = fill(system, G, H, more, reduce, context);
    return system;
}

}  // namespace rgbound
