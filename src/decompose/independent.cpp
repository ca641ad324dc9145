// RGBound-Reduction-Independent, with the corrections that docs/paper.md lists.
#include <algorithm>

#include "decompose/independent_invariants.h"
#include "decompose/iterations.h"
#include "decompose/rgbound_invariants.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/units.h"

namespace rgbound {
namespace {

/// The paper's b: m_y for a leading y, and for the others m_z plus all that the leaders may be differentiated.
Orders truncation_orders(const Exchange& exchange, const Polynomials& H, const Ring& ring) {
    const Orders m = max_orders({exchange.G, exchange.C_bar, H}, ring);
    std::size_t derivations = 0;
    for (const Polynomial& c : exchange.C_bar) derivations += m[leading_unknown(c, ring)] - leader_order(c, ring);
    Orders b = m;
    for (std::size_t& order : b) order += derivations;
    for (const Polynomial& c : exchange.C_bar) b[leading_unknown(c, ring)] = m[leading_unknown(c, ring)];
    return b;
}

/// p without its terms of a higher rank.
Polynomial up_to_rank(Polynomial p, Rank highest) {
    while (p.main_variable() > highest.leader) p = Polynomial(p.coefficients().front());
    while (rank(p) > highest) p = tail(p);
    return p;
}

/// Truncate(d-rem(p, D), b), by the caller's procedure, and no higher in rank than `highest` if that is given.
Remainder truncated_remainder(const Polynomial& p, const Polynomials& D, const Orders& b, std::optional<Rank> highest,
                              const Problem& problem, Context& context) {
    WideRemainder wide = problem.remainder(p, D, problem.ring, context);
    const Polynomial padded = wide.reduction.remainder() + wide.padding;
    Polynomial value = truncate(padded, b, problem.ring);
    if (value != padded) context.count("truncation");
    if (highest) value = up_to_rank(value, *highest);

    Remainder remainder{std::move(wide.reduction), value};
    check_truncation(p, D, b, remainder, problem.ring, context);
    if (highest) {
        context.report(&Observer::reduced_below_leader, remainder.reduction, value);
    } else {
        context.report(&Observer::reduced, remainder.reduction);
    }
    const Polynomial& before = remainder.reduction.remainder();
    if (value != before) context.report(&Observer::truncated, D, before, value);
    return remainder;
}

}  // namespace

RemainderProcedure ritt_remainder(ReductionOrder order) {
    return [order = std::move(order)](const Polynomial& f, const Polynomials& D, const Ring& ring, Context& context) {
        return WideRemainder{differential_remainder(f, D, ring, context, order)};
    };
}

Outcome iterate_independent(const Node& node, const Problem& problem, Context& context) {
    const Ring& ring = problem.ring;
    Cases cases{node};
    const std::optional<Exchange> exchange = exchange_least(cases, ring, context);
    check_exchange(node, cases, exchange, ring, context);
    if (!exchange) return {cases.branches, std::nullopt, no_factor_left};
    const Orders b = truncation_orders(*exchange, cases.rest.H, ring);

    Polynomials D;
    Polynomials contents;
    for (const Polynomial& C : exchange->C_bar) {
        const Remainder remainder = truncated_remainder(C, D, b, rank(C), problem, context);
        check_element(C, D, remainder, ring, context);
        if (rank(remainder.value) != rank(C)) {
            context.count("vanishing initial");
            return {cases.branches, std::nullopt, initial_vanishes};
        }
        const Factorization scaled = split_content(remainder.value, context);
        context.report(&Observer::factored, scaled);
        D.push_back(scaled.factors.back().base);
        contents = united(contents, without(bases(scaled), D.back()));
        check_autoreduced(D, contents, remainder.value, ring, context);
    }
    context.report(&Observer::named, "D", D);

    // Under Strategy::simplify the factors of H_f are in H already.
    const Polynomials H =
        context.simplifies() ? cases.rest.H : united(cases.rest.H, initials_and_separants({exchange->f}));
    const Reducer drem = [&](const Polynomial& p) { return truncated_remainder(p, D, b, {}, problem, context); };
    const ReductionTask task{exchange->G, H, D, contents};
    const ReducedSystem reduced = reduce_system(task, drem, ring, context);
    check_reduction(rgbound_I1, task, reduced, ring, context);
    return outcome_of(std::move(cases), reduced, D);
}

}  // namespace rgbound
