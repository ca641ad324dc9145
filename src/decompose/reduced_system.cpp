#include "decompose/reduced_system.h"

#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/images.h"
#include "rgbound/differential/rank.h"
#include "rgbound/differential/units.h"

namespace rgbound {
namespace {

constexpr std::string_view zero_inequation = "an inequation reduces to zero";
constexpr std::string_view unit_equation = "an equation reduces to a nonzero element of k";
constexpr std::string_view nonzero_equation = "an equation reduces to a product of inequations";

void add_inequation(const Polynomial& h, ReducedSystem& system, Context& context) {
    if (in_field(h) || contains(system.H, h)) return;
    const Factorization& factorization = system.inequation_factors.emplace_back(factor_over_field(h, context));
    context.report(&Observer::factored, factorization);
    for (const Factor& f : factorization.factors) insert(system.H, f.base);
}

/// Returns false if the equation cannot vanish.
bool add_equation(const Polynomial& g, ReducedSystem& system, Context& context) {
    if (g.is_zero()) return true;
    const Factorization& factorization =
        system.equation_factors.emplace_back(context.simplifies() ? split_known(g, system.H) : split_unit(g));
    context.report(&Observer::factored, factorization);
    const Polynomial& rest = factorization.factors.back().base;
    if (context.simplifies() && contains(system.H, rest)) return false;
    insert(system.F, rest);
    return true;
}

/// An inequation need only be partially reduced. Where going further would swell it, and would not give zero, it stays.
bool is_better_left(const Polynomial& h, const Polynomials& divisors, const Ring& ring) {
    constexpr std::size_t cheap = 16;
    const auto swells = [&](const Polynomial& b) {
        const std::size_t degree = degree_in(h, b.main_variable());
        return degree >= b.degree() && b.size() * (degree - b.degree() + 1) > cheap;
    };
    return std::ranges::any_of(divisors, swells) && is_partially_reduced(h, divisors, ring) &&
           is_provably_regular(h, divisors);
}

std::string_view fill(ReducedSystem& system, const ReductionTask& task, const Reducer& reduce, const Ring& ring,
                      Context& context) {
    for (const Polynomial& h : task.H) {
        const bool stays = context.simplifies() && is_better_left(h, task.divisors, ring);
        if (system.inequations.emplace_back(stays ? Remainder{{h}, h} : reduce(h)).value.is_zero())
            return zero_inequation;
    }
    for (const Polynomial& g : task.G) {
        const Polynomial& r = system.equations.emplace_back(reduce(g)).value;
        if (in_field(r) && !r.is_zero()) return unit_equation;
    }
    for (const Remainder& h : system.inequations) add_inequation(h.value, system, context);
    for (const Polynomial& h : united(initials_and_separants(task.divisors), task.contents))
        add_inequation(h, system, context);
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

ReducedSystem reduce_system(const ReductionTask& task, const Reducer& reduce, const Ring& ring, Context& context) {
    ReducedSystem system;
    system.contradiction = fill(system, task, reduce, ring, context);
    return system;
}

}  // namespace rgbound
