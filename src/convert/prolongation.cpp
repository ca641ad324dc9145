#include "convert/prolongation.h"

#include <algorithm>

#include "convert/invariants.h"
#include "convert/jacobian.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/univariate.h"
#include "rgbound/decompose/bounds.h"
#include "rgbound/decompose/prolong.h"

namespace rgbound {
namespace {

struct Conversion {
    const Polynomials& C;
    const Ring& from;
    const Ring& to;

    [[nodiscard]] Reordering order_for(const Chain& A) const {
        std::map<Variable, Variable> images;
        for (const Polynomial& a : A) {
            for (const Variable v : variables(a)) images[v] = transfer_variable(v, from, to);
        }
        return Reordering(std::move(images));
    }

    /// The stopping test: there are |C| leading unknowns, and each derivative of a leader is a leader, up to the
    /// order m that its unknown has in the prolongation.
    [[nodiscard]] bool is_enough(const Orders& m, const std::vector<Variable>& new_leaders) const {
        const std::vector<Variable> least = least_d_triangular(new_leaders, to);
        std::size_t derivatives = 0;
        for (const Variable u : least) {
            const Variable old = transfer_variable(u, to, from);
            derivatives += m[from.unknown_of(old)] - from.order_of(old) + 1;
        }
        return least.size() == C.size() && derivatives == new_leaders.size();
    }

    /// Without the linear elements that seem to be of no use. Such an element only names the highest derivative of its
    /// unknown, so the others are a chain of the same ideal in the remaining variables.
    [[nodiscard]] Chain pruned(Chain A, Orders m, const Jacobian& jacobian) const {
        for (std::size_t i = A.size(); i-- > 0;) {
            const Unknown y = leading_unknown(A[i], from);
            if (A[i].degree() > 1 || m[y] == 0 || leader_order(A[i], from) < m[y]) continue;
            const Chain fewer = without(A, A[i]);
            --m[y];
            if (is_enough(m, jacobian.likely_leaders(fewer))) {
                A = fewer;
            } else {
                ++m[y];
            }
        }
        return A;
    }

    /// Raises by one the orders of the unknowns that seem to lack a new leader, or if none can be raised, all.
    void raise(Orders& m, const Orders& most, const std::vector<Variable>& new_leaders) const {
        Orders limit = most;
        for (const Variable u : new_leaders) {
            const Unknown y = from.unknown_of(transfer_variable(u, to, from));
            limit[y] = m[y];
        }
        if (limit == m) limit = most;
        for (Unknown y = 0; y < m.size(); ++y) m[y] = std::min(m[y] + 1, limit[y]);
    }
};

}  // namespace

std::vector<Variable> least_d_triangular(const std::vector<Variable>& leaders, const Ring& ring) {
    std::vector<Variable> least;
    for (const Variable u : leaders) {
        const auto is_same_unknown = [&](Variable v) { return ring.unknown_of(v) == ring.unknown_of(u); };
        if (std::ranges::none_of(least, is_same_unknown)) least.push_back(u);
    }
    return least;
}

void record_orders(Decomposition& result, std::size_t M0, std::size_t n) {
    Statistics& statistics = result.statistics;
    statistics.order_bound = integer_text(falling_bound(n, n, M0));
    statistics.order_sum = M0;
    for (const Component& component : result.components) {
        statistics.order_sum =
            std::max(statistics.order_sum, order_sum(max_orders({component.equations}, result.ring)));
    }
}

std::vector<Chain> prolong_and_reorder(const CharacteristicSet& C, const Ring& from, const Ring& to,
                                       const AlgebraicPhase& phase, Context& context) {
    check_conversion_input(C, from, context);
    const Conversion conversion{C.elements(), from, to};
    const WeakDTriangularSet source(C.elements(), from);
    const auto run_phase = [&](const Chain& A) {
        const Reordering order = conversion.order_for(A);
        const std::uint64_t derivations = context.derivations;
        std::vector<Chain> chains = phase(A, order);
        check_algebraic_phase(A, chains, order, derivations, context);
        return chains;
    };

    const std::size_t M_C = conversion_bounds(source, from).M_C;
    Orders m = max_orders({C.elements()}, from);
    Orders most = m;
    for (const Polynomial& c : C.elements())
        most[leading_unknown(c, from)] = std::max(m[leading_unknown(c, from)], M_C);
    if (!context.simplifies()) m = most;
    while (true) {
        const auto prolonged = differentiate_and_autoreduce(source, m, from, context);
        expect(prolonged.has_value(), "the input of a conversion is no characteristic set");
        const Chain& A = prolonged.value().B;
        if (!context.simplifies()) return run_phase(A);
        const Jacobian jacobian(A, from, to);
        std::vector<Variable> guess = jacobian.likely_leaders(A);
        if (const Orders reached = max_orders({A}, from); conversion.is_enough(reached, guess)) {
            const Chain needed = conversion.pruned(A, reached, jacobian);
            const Orders used = max_orders({needed}, from);
            std::vector<Chain> chains = run_phase(needed);
            if (std::ranges::all_of(chains, [&](const Chain& D) { return conversion.is_enough(used, leaders(D)); }))
                return chains;
            guess.clear();
        }
        if (m == most) return run_phase(A);
        conversion.raise(m, most, guess);
    }
}

}  // namespace rgbound
