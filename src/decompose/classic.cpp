// The Rosenfeld-Gröbner algorithm. Its elements of U are pairs (F, H).
#include "decompose/classic_invariants.h"
#include "decompose/iterations.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/differential/units.h"

namespace rgbound {

Polynomials least_autoreduced_subset(Polynomials F, const Ring& ring) {
    Polynomials C;
    while (!F.empty()) {
        C.push_back(least_element(F));
        std::erase_if(F, [&](const Polynomial& f) { return !is_reduced(f, C.back(), ring); });
    }
    return C;
}

Outcome iterate_classic(const Node& node, const Problem& problem, Context& context) {
    const Ring& ring = problem.ring;
    Cases cases{node};
    Polynomials C = least_autoreduced_subset(node.F, ring);
    for (Polynomial& c : C) {
        const auto factor = cases.settle_on_factor(c, context);
        if (factor && rank(*factor) == rank(c)) {
            c = *factor;
            continue;
        }
        // A factor of lower rank changes the characteristic set, so the next iteration starts afresh.
        check_classic_cases(node, cases, factor ? std::optional(Polynomials()) : std::nullopt, ring, context);
        return {cases.branches, factor ? std::optional(cases.rest) : std::nullopt, no_factor_left};
    }
    context.report(&Observer::named, "C", C);

    for (const Polynomial& h : initials_and_separants(C)) {
        if (context.simplifies() || !contains(node.H, up_to_unit(h))) {
            cases.assume_nonzero(h, context);
        } else {
            context.report(&Observer::factored, split_unit(h));
        }
    }
    check_classic_cases(node, cases, C, ring, context);

    Polynomials G = cases.rest.F;
    std::erase_if(G, [&](const Polynomial& f) { return contains(C, f); });
    const Reducer drem = [&](const Polynomial& p) {
        return reported_remainder(differential_remainder(p, C, ring, context), context);
    };
    const ReducedSystem reduced = reduce_system({G, cases.rest.H, C, {}}, drem, ring, context);
    check_reduction(classic_ideal, {G, cases.rest.H, C, {}}, reduced, ring, context);
    Outcome outcome = outcome_of(std::move(cases), reduced, C);
    if (outcome.next && !reduced.F.empty()) outcome.next = Node{united(reduced.F, C), {}, reduced.H};
    return outcome;
}

}  // namespace rgbound
