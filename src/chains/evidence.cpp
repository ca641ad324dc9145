#include "rgbound/chains/detail/evidence.h"

#include <algorithm>

#include "chains/high_order.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/subresultants.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/chains/detail/prolongation.h"
#include "rgbound/contracts/cofactors.h"
#include "rgbound/differential/rank.h"

namespace rgbound {
namespace {

bool holds_leader(const Polynomial& p, const Polynomials& T) {
    return std::ranges::any_of(T, [&](const Polynomial& a) { return degree_in(p, a.main_variable()) > 0; });
}

/// Looks for a multiple of p that is, modulo T, a nonzero polynomial in the non-leaders: its iterated resultant.
/// The cofactors need no check, since any multiple of p will do.
bool has_exact_inverse(const Polynomial& p, const Polynomials& T, Context& context) {
    const Override quotients(context.witnesses, true);
    Polynomial multiple = p;
    const auto scale_and_reduce = [&](const Polynomial& cofactor) {
        context.budget.spend_on_product(cofactor, multiple);
        const Reduction reduction = algebraic_remainder(cofactor * multiple, T, context);
        multiple = identities_hold(reduction) ? reduction.remainder() : 0;
    };
    scale_and_reduce(1);
    try {
        for (auto a = T.rbegin(); a != T.rend(); ++a) {
            if (degree_in(multiple, a->main_variable()) > 0) scale_and_reduce(bezout_cofactor(*a, multiple, context));
        }
    } catch (const PreconditionError&) {
        return false;  // a resultant is zero
    }
    return !multiple.is_zero() && !holds_leader(multiple, T);
}

/// Whether the equation lies in the ideal if its lower one does, and has an initial that is no zero divisor.
bool follows(const SolvedDerivative& solved, const Chain& T, const Ring& ring, Context& context) {
    const Polynomials divisors{solved.lower, differentiate(solved.lower, ring, Operator::of(solved.j), context)};
    const Override whole_initials(context.strategy, Strategy::paper);  // to factor each would cost far more
    const Reduction first = algebraic_remainder(solved.equation, divisors, context);
    const Reduction rest = differential_remainder(first.remainder(), T, ring, context);
    const Polynomial& d = solved.equation.initial();
    return rest.remainder().is_zero() && is_witnessed(first, divisors, ring) && is_witnessed(rest, T, ring) &&
           !holds_leader(d, T) && is_partially_reduced(d, T, ring);
}

/// A remainder of p, if all that leads to it holds when it is multiplied out.
std::optional<Polynomial> shown_remainder(const Polynomial& p, const Chain& T, const Ring& ring, Context& context) {
    const Override quotients(context.witnesses, true);
    const QuickReduction found = quick_remainder(p, T, ring, context);
    Polynomials shown = T;
    for (const SolvedDerivative& solved : found.solved) {
        if (!contains(shown, solved.lower) || !follows(solved, T, ring, context)) return std::nullopt;
        shown.push_back(solved.equation);
    }
    if (found.reduction.dividend != p || !is_witnessed(found.reduction, shown, ring)) return std::nullopt;
    return found.reduction.remainder();
}

}  // namespace

bool is_shown_zero(const Polynomial& p, const Polynomials& T, Context& context) {
    if (contains(T, p)) return true;
    const Override quotients(context.witnesses, true);
    const Reduction reduction = algebraic_remainder(p, T, context);
    return reduction.remainder().is_zero() && identities_hold(reduction) && scales_by_initials(reduction);
}

bool is_shown_regular(const Polynomial& p, const Polynomials& T, Context& context) {
    if (!holds_leader(p, T)) return !p.is_zero();
    return has_invertible_matrix(p, T, context.budget) || has_exact_inverse(p, T, context);
}

bool is_shown_chain(const Polynomials& T, Context& context) {
    return std::ranges::all_of(T, [&](const Polynomial& a) {
        return is_shown_regular(a.initial(), T, context) &&
               (a.degree() == 1 || is_shown_regular(separant(a), T, context));
    });
}

bool is_shown_zero(const Polynomial& p, const Chain& T, const Ring& ring, Context& context) {
    return contains(T, p) || shown_remainder(p, T, ring, context) == Polynomial(0);
}

bool is_shown_regular(const Polynomial& p, const Chain& T, const Ring& ring, Context& context) {
    const Polynomial r = has_high_order(p, T, ring) ? shown_remainder(p, T, ring, context).value_or(0) : p;
    return is_shown_regular(r, prolonged_to(variables(r), T, ring, context), context);
}

}  // namespace rgbound
